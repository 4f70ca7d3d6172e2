import type { Distribution } from '@tailrisk/core-stats';
import { integrateToInfinity } from '@tailrisk/core-stats/internal';
import { createLaw, LAWS } from '@tailrisk/skewed-dists/internal';
import type { Moments } from './models/model.js';
import type { GarchModel } from './types.js';

/** E[|z|^power] over the falls (sign -1) or the rises (sign 1). */
export function halfMoment(law: Distribution, sign: 1 | -1, power: number): number {
  return integrateToInfinity((z) => Math.exp(power * Math.log(z) + law.logPdf(sign * z)), 1);
}

/** Those of a checked model's innovations, each worked out only if it is asked for. */
export function momentsOf({ dist, params }: GarchModel): Moments {
  const { isSymmetric } = LAWS[dist];
  const half = (sign: 1 | -1, power: number): number => halfMoment(createLaw(dist, params), sign, power);
  return {
    fallShare: () => (isSymmetric ? 0.5 : half(-1, 2)),
    halves(power) {
      const falls = half(-1, power);
      return [falls, isSymmetric ? falls : half(1, power)];
    },
  };
}
