import { noticesIf } from '@tailrisk/core-stats/checks';
import { garch } from './garch.js';
import type { VarianceModel } from './model.js';

const CUSPS =
  'at a delta below 1 the likelihood has a cusp at every zero shock, so a slightly higher maximum may lie nearby';

/** Asymmetric power ARCH, whose recursion is in σ^delta. */
export const aparch: VarianceModel<'delta'> = {
  own: ['delta'],
  hasGamma: true,
  state: 'power',
  regressors: 'non-negative',
  isValid: (params) =>
    garch.isValid(params) && (params.delta ?? 0) > 0 && (params.gamma ?? []).every((g) => Math.abs(g) <= 1),
  reactions({ alpha, gamma = [], delta = 2 }, moments) {
    const [falls, rises] = moments.halves(delta);
    return alpha.map((a, i) => a && a * ((1 + gamma[i]) ** delta * falls + (1 - gamma[i]) ** delta * rises));
  },
  doubts: ({ delta = 2 }) => noticesIf([delta < 1, 'LOCAL_OPTIMUM', CUSPS]),
};
