import {
  RiskError,
  archLmTest,
  chiSquareSurvival,
  jarqueBeraTest,
  ljungBoxTest,
  studentCdf,
  type TestResult,
} from '@tailrisk/core-stats';
import { checkOptions, checkSameLength, toSample } from '@tailrisk/core-stats/checks';
import { dot, regress, sumOfSquares } from '@tailrisk/core-stats/internal';
import { MODELS } from './models/index.js';
import { pack } from './params.js';
import { checkState, stateAfter } from './state.js';
import type { GarchFilterResult } from './types.js';

/** Engle and Ng's (1993) regression of z² on the previous shock's sign and size. The first three are t tests. */
export interface SignBiasTests {
  sign: TestResult;
  negativeSize: TestResult;
  positiveSize: TestResult;
  joint: TestResult;
}

/** Tests on the standardised residuals. A small p-value shows something that the model missed. */
export interface GarchDiagnostics {
  ljungBox: TestResult;
  ljungBoxSquared: TestResult;
  archLm: TestResult;
  signBias: SignBiasTests;
  jarqueBera: TestResult;
}

function signBiasTests(residuals: Float64Array, volatility: Float64Array): SignBiasTests {
  const squares = residuals.subarray(1).map((z) => z * z);
  const shocks = residuals.subarray(0, -1).map((z, t) => z * volatility[t]);
  const constant = shocks.map(() => 1);
  const effects = [
    shocks.map((e) => Number(e < 0)),
    shocks.map((e) => Math.min(e, 0)),
    shocks.map((e) => Math.max(e, 0)),
  ];
  const full = regress(squares, [constant, ...effects]);
  const freedom = squares.length - full.rank;
  const errorVariance = full.residualSumOfSquares / freedom;
  // The last regressor's contribution, over the residual deviation, is its t statistic.
  const [sign, negativeSize, positiveSize] = effects.map((effect) => {
    const { contributions } = regress(squares, [
      constant,
      ...effects.filter((other) => other !== effect),
      effect,
    ]);
    const statistic = contributions[3] / Math.sqrt(errorVariance);
    return { statistic, pValue: 2 * studentCdf(-Math.abs(statistic), freedom) };
  });
  const wald = sumOfSquares(full.contributions.slice(1)) / errorVariance;
  return { sign, negativeSize, positiveSize, joint: { statistic: wald, pValue: chiSquareSurvival(wald, 3) } };
}

/** Ljung-Box, ARCH-LM, sign-bias and Jarque-Bera tests, at `lags` lags (default 10 plus the ARMA order). */
export function garchDiagnostics(fit: GarchFilterResult, options: { lags?: number } = {}): GarchDiagnostics {
  pack(fit);
  const [residuals, volatility] = [
    toSample(fit.residuals, 'fit.residuals'),
    toSample(fit.volatility, 'fit.volatility'),
  ];
  checkSameLength({ 'fit.residuals': residuals, 'fit.volatility': volatility });
  const fittedParameters = fit.params.ar.length + fit.params.ma.length;
  const { lags = 10 + fittedParameters } = checkOptions(options, ['lags']);
  return {
    ljungBox: ljungBoxTest(residuals, { lags, fittedParameters }),
    ljungBoxSquared: ljungBoxTest(
      residuals.map((z) => z * z),
      { lags },
    ),
    archLm: archLmTest(residuals, { lags }),
    signBias: signBiasTests(residuals, volatility),
    jarqueBera: jarqueBeraTest(residuals),
  };
}

/**
 * The next day's variance against today's shock, with past volatility at its root mean square over the
 * sample and older shocks at zero; a long-run component is at that level too. Regressors stay at their last
 * values. By default the shocks span five such volatilities each way.
 */
export function newsImpactCurve(
  fit: GarchFilterResult,
  options: { shocks?: ArrayLike<number> } = {},
): { shocks: Float64Array; variance: Float64Array } {
  checkState(fit);
  const volatility = toSample(fit.volatility, 'fit.volatility');
  const typical = Math.sqrt(dot(volatility, volatility) / volatility.length);
  const given = checkOptions(options, ['shocks']).shocks;
  const shocks = given
    ? toSample(given, 'shocks').slice()
    : new Float64Array(101).map((_, i) => (typical * (i - 50)) / 10);
  const zeros = fit.recent.returns.map(() => 0);
  const calm = { ...fit.recent, returns: zeros, volatility: zeros.map(() => typical) };
  const variance = shocks.map(
    (shock) =>
      MODELS[fit.model].newsImpact?.(fit.params, typical ** 2, shock) ??
      stateAfter(fit, { ...calm, shocks: [...zeros, shock].slice(1) }).next.volatility ** 2,
  );
  const overflow = variance.findIndex((value) => !Number.isFinite(value));
  if (overflow >= 0)
    throw new RiskError(
      'EXTREME_SCALE',
      `The variance overflows after a shock of ${shocks[overflow].toPrecision(2)}. Give smaller shocks, or use another model.`,
    );
  return { shocks, variance };
}
