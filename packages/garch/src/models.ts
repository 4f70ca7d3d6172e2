import type { Distribution } from '@tailrisk/core-stats';
import { integrateToInfinity } from '@tailrisk/core-stats/internal';
import type { GarchParams, VarianceModelName } from './types.js';

/** What the TypeScript side must know of a variance model; its recursion is in the kernel. */
interface VarianceModel {
  hasGamma: boolean;
  hasDelta: boolean;
  takesNegativeRegressors: boolean;
  /** Whether the recursion is in σ², so that expected variances follow it too. */
  isLinearInVariance: boolean;
  /** Whether the parameters keep the variance positive. */
  isValid: (params: GarchParams) => boolean;
  /** Per lag, the expected news as a multiple of that day's state. `fallShare` is E[z²; z < 0], if that is known. */
  reactions: (params: GarchParams, law: () => Distribution, fallShare?: number) => number[];
}

/** E[|z|^power] over the falls (sign -1) or the rises (sign 1). */
export function halfMoment(law: Distribution, sign: 1 | -1, power: number): number {
  return integrateToInfinity((z) => Math.exp(power * Math.log(z) + law.logPdf(sign * z)), 1);
}

const isNonNegative = ({ omega, alpha, beta, regressors = [] }: GarchParams): boolean =>
  Math.min(omega, ...alpha, ...beta, ...regressors) >= 0;

const garch: VarianceModel = {
  hasGamma: false,
  hasDelta: false,
  takesNegativeRegressors: false,
  isLinearInVariance: true,
  isValid: isNonNegative,
  reactions: ({ alpha }) => alpha,
};

export const MODELS: Record<VarianceModelName, VarianceModel> = {
  garch,
  ewma: garch,
  gjr: {
    hasGamma: true,
    hasDelta: false,
    takesNegativeRegressors: false,
    isLinearInVariance: true,
    isValid: (params) =>
      isNonNegative(params) && (params.gamma ?? []).every((g, i) => params.alpha[i] + g > -1e-12),
    reactions({ alpha, gamma = [], xi }, law, fallShare) {
      const falls = fallShare ?? (xi === undefined ? 0.5 : halfMoment(law(), -1, 2));
      return alpha.map((a, i) => a + gamma[i] * falls);
    },
  },
  egarch: {
    hasGamma: true,
    hasDelta: false,
    isLinearInVariance: false,
    takesNegativeRegressors: true,
    isValid: () => true,
    reactions: ({ alpha }) => alpha.map(() => 0),
  },
  aparch: {
    hasGamma: true,
    hasDelta: true,
    takesNegativeRegressors: false,
    isLinearInVariance: false,
    isValid: (params) =>
      isNonNegative(params) && (params.delta ?? 0) > 0 && (params.gamma ?? []).every((g) => Math.abs(g) <= 1),
    reactions({ alpha, gamma = [], delta = 2, xi }, law) {
      const falls = halfMoment(law(), -1, delta);
      const rises = xi === undefined ? falls : halfMoment(law(), 1, delta);
      return alpha.map(
        (a, i) => a && a * ((1 + gamma[i]) ** delta * falls + (1 - gamma[i]) ** delta * rises),
      );
    },
  },
};
