import { garch } from './garch.js';
import type { VarianceModel } from './model.js';

export const gjr: VarianceModel = {
  ...garch,
  hasGamma: true,
  isValid: (params) =>
    garch.isValid(params) && (params.gamma ?? []).every((g, i) => params.alpha[i] + g > -1e-12),
  reactions({ alpha, gamma = [] }, moments) {
    const falls = moments.fallShare();
    return alpha.map((a, i) => a + gamma[i] * falls);
  },
};
