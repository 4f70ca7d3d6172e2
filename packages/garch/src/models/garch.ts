import type { Coefficients, VarianceModel } from './model.js';

const isNonNegative = ({ omega, alpha, beta, regressors = [] }: Coefficients): boolean =>
  Math.min(omega, ...alpha, ...beta, ...regressors) >= 0;

export const garch: VarianceModel = {
  own: [],
  hasGamma: false,
  state: 'variance',
  regressors: 'non-negative',
  isValid: isNonNegative,
  reactions: ({ alpha }) => alpha,
};
