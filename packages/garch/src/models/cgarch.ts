import { noticesIf } from '@tailrisk/core-stats/checks';
import { garch } from './garch.js';
import type { VarianceModel } from './model.js';

const ONLY_DRIFT =
  'with phi at 0 the long-run variance ignores shocks and only drifts from its start; the garch model may do as well';
const ONLY_LONG_RUN = 'with alpha at 0 beta has no effect, and the fit is that of the garch model';

/**
 * Engle and Lee's component GARCH. `omega`, `rho` and `phi` drive the long-run variance q, and `alpha` and `beta` the
 * gap between σ² and q. Eliminating q leaves a GARCH(2,2), so two days of shocks and volatilities are the whole
 * state.
 */
export const cgarch: VarianceModel<'rho' | 'phi'> = {
  ...garch,
  own: ['rho', 'phi'],
  regressors: 'none',
  isFirstOrder: true,
  memory: 2,
  needs: '0 <= phi <= beta and alpha + beta <= rho',
  isValid({ rho = NaN, phi = NaN, ...shared }) {
    const [[alpha], [beta]] = [shared.alpha, shared.beta];
    return garch.isValid(shared) && phi >= 0 && beta >= phi && rho > alpha + beta - 1e-9;
  },
  reactions: ({ alpha: [alpha], beta: [beta], rho = NaN, phi = NaN }) => [
    alpha + phi,
    -phi * (alpha + beta) - alpha * rho,
  ],
  carryOver: ({ alpha: [alpha], beta: [beta], rho = NaN, phi = NaN }) => [
    rho + beta - phi,
    phi * (alpha + beta) - beta * rho,
  ],
  // The persistence of the slower component, rho, unless phi is 0 and no shock reaches that component.
  persistence: ({ alpha: [alpha], beta: [beta], rho = NaN, phi }) => (phi ? rho : alpha + beta),
  newsImpact: ({ omega, alpha: [alpha], rho = NaN, phi = NaN }, variance, shock) =>
    omega + rho * variance + (alpha + phi) * (shock * shock - variance),
  doubts: ({ alpha: [alpha], phi }) =>
    noticesIf([phi === 0 || alpha === 0, 'ON_BOUND', phi === 0 ? ONLY_DRIFT : ONLY_LONG_RUN]),
};
