import type { VarianceModel } from './model.js';

export const egarch: VarianceModel = {
  own: [],
  hasGamma: true,
  state: 'logarithm',
  regressors: 'any',
  isValid: () => true,
  reactions: ({ alpha }) => alpha.map(() => 0),
};
