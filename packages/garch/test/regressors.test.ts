import { expect, test } from 'vitest';
import * as inputs from '../../../tools/reference/inputs.js';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import {
  filterGarch,
  fitGarch,
  forecastGarch,
  garchRisk,
  newsImpactCurve,
  simulateGarch,
  updateGarch,
} from '../src/index.js';
import rugarch from './reference/rugarch.json';

const [market, marketRanges] = [inputs.market.slice(10), inputs.marketRanges.slice(10)];
const squares = marketRanges.map((range) => range ** 2);
const REGRESSORS = {
  garch: [squares],
  gjr: [squares],
  egarch: [marketRanges.map(Math.log), marketRanges],
  aparch: [squares],
};

function fromRugarch(model, { mu, omega, alpha1, gamma1, beta1, vxreg1, vxreg2, delta, shape }) {
  const [alpha, gamma] = model === 'egarch' ? [gamma1, alpha1] : [alpha1, gamma1];
  const params = {
    mu,
    ar: [],
    ma: [],
    omega,
    alpha: [alpha],
    gamma: gamma && [gamma],
    beta: [beta1],
    delta,
    nu: shape,
  };
  return JSON.parse(
    JSON.stringify({ ...params, regressors: vxreg2 === undefined ? [vxreg1] : [vxreg1, vxreg2] }),
  );
}

test.each(rugarch.regressorFits)(
  '$model with the range agrees with rugarch on the S&P 500',
  ({ model, dist, ...theirs }) => {
    const regressors = REGRESSORS[model];
    const params = fromRugarch(model, theirs.params);
    const atTheirs = filterGarch(market, { model, dist, params }, { regressors });
    const horizon = theirs.volatility.length;
    const { variance } = forecastGarch(atTheirs, {
      horizon,
      regressors: horizon > 1 ? [[4, 9, 1]] : undefined,
    });
    expectClose(variance.map(Math.sqrt), theirs.volatility, 1e-9);
    expectClose([atTheirs.volatility[500], atTheirs.volatility[2200]], theirs.sampledVolatility, 1e-9);

    const fit = fitGarch(market, { model, dist, regressors });
    expect(fit.logLikelihood).toBeGreaterThan(atTheirs.logLikelihood - 1e-6);
    // The recursions start differently, which moves the maximum a little.
    fit.params.regressors.forEach((weight, j) =>
      expectClose(weight, params.regressors[j], 0, 0.3 * fit.standardErrors.regressors[j]),
    );
  },
);

test.each(Object.keys(REGRESSORS))('%s: a regressor acts from the next day on, in any units', (model) => {
  const [returns, ...regressors] = [market, ...REGRESSORS[model]].map((column) => column.slice(0, 1500));
  const options = { model, ar: 1 };
  const fit = fitGarch(returns, { ...options, regressors });
  const scaled = fitGarch(
    returns.map((value) => value / 100),
    { ...options, regressors: regressors.map((column) => column.map((value) => 1e6 * value)) },
  );
  expectClose(100 * scaled.next.volatility, fit.next.volatility, 1e-4);

  const earlier = filterGarch(returns.slice(0, -1), fit, {
    regressors: regressors.map((column) => column.slice(0, -1)),
  });
  expectClose(earlier.next.volatility, fit.volatility.at(-1), 1e-9);
  const updated = updateGarch(earlier, returns.at(-1), {
    regressors: regressors.map((column) => column.at(-1)),
  });
  expectClose(updated.next.volatility, fit.next.volatility, 1e-9);
  expect(newsImpactCurve(fit).variance.every((value) => value > 0)).toBe(true);
});

const fit = fitGarch(market, { model: 'gjr', regressors: [squares] });

test('simulated paths have the forecast variance, and the weight counts in AIC', () => {
  const options = { horizon: 4, regressors: [[4, 30, 1]] };
  const { volatility } = simulateGarch(fit, { ...options, paths: 20000 });
  const lastDay = volatility.reduce((total, value, i) => total + (i % 4 === 3 ? value ** 2 / 20000 : 0), 0);
  expectClose(lastDay, forecastGarch(fit, options).variance[3], 0.005);
  expectClose(fit.aic, 2 * 6 - 2 * fit.logLikelihood);
});

test('regressors that are missing, misshapen or unsafe are refused', () => {
  const fitWith = (regressors, model) => () => fitGarch(market, { regressors, model });
  expectRefusal(fitWith([squares.slice(1)]), 'LENGTH_MISMATCH', /regressors\[0\]/);
  expectRefusal(fitWith([...squares.slice(0, 3)]), 'INVALID_ARGUMENT', /a list of up to 10 series/);
  expectRefusal(fitWith([squares.with(7, NaN)]), 'NOT_FINITE', /regressors\[0\]\[7\]/);
  expectRefusal(fitWith([squares.with(7, -1)]), 'INVALID_ARGUMENT', /\[7\] is -1.*egarch/);
  expectRefusal(fitWith([squares.map(() => 2)]), 'CONSTANT_SERIES');
  expectRefusal(fitWith([squares], 'ewma'), 'INVALID_ARGUMENT', /takes no regressors/);
  expectRefusal(() => filterGarch(market, fit), 'LENGTH_MISMATCH', /a series for each/);
  expectRefusal(() => updateGarch(fit, 1), 'LENGTH_MISMATCH', /on that day/);
  expectRefusal(() => garchRisk(fit, { level: 0.99, horizon: 5 }), 'LENGTH_MISMATCH', /next 4 days/);
  expectRefusal(() => forecastGarch(fit, { horizon: 5, regressors: [[1]] }), 'TOO_FEW_OBSERVATIONS');
});
