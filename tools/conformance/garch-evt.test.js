import { analyzeTail } from '@tailrisk/analysis';
import { rollingForecasts } from '@tailrisk/backtest';
import { kurtosis, ljungBoxTest, mean, skewness, variance } from '@tailrisk/core-stats';
import { fitPot } from '@tailrisk/evt-pot';
import { fitGarch } from '@tailrisk/garch';
import { expect, test } from 'vitest';
import { runJson } from '../testing/command.js';
import { expectClose, expectPrinted } from '../testing/expect.js';
import { readColumns, readReturns, REFERENCE_DIR } from './reference.js';

const { close: returns } = await readReturns('wig20-2000-2009.csv');
const expectAllPrinted = (values, printed) => {
  expect(values).toHaveLength(printed.split(' ').length);
  values.forEach((value, i) => expectPrinted(value, printed.split(' ')[i]));
};

test('the command reproduces the WIG20 study’s exceedances and Lopez losses', () => {
  const { forecasts, results } = runJson(
    REFERENCE_DIR,
    'backtest data/wig20-2000-2009.csv --window 1000 --tail-size 100 --levels 0.95,0.99,0.995',
  );
  expect(forecasts).toBe(1257);
  expect(results.map(({ exceedances }) => exceedances)).toEqual([
    68, 27, 18, 73, 19, 15, 71, 22, 16, 93, 28, 20, 69, 20, 15, 67, 20, 15, 67, 21, 15,
  ]);
  expectAllPrinted(
    results.filter(({ level }) => level === 0.99).map(({ lopez }) => lopez),
    '0.05894 0.04407 0.04679 0.08823 0.03978 0.04037 0.04156',
  );
  expectAllPrinted(
    results.slice(0, 3).map(({ kupiec }) => kupiec.statistic),
    '0.4332 12.5923 14.5595',
  );
});

test('every forecast and log-likelihood matches the independent implementation', () => {
  const reference = readColumns('reference/wig20-rolling.csv');
  for (const row of rollingForecasts(returns, { window: 1000, tailSize: 100, levels: [0.95, 0.99, 0.995] })) {
    const { method, level } = row;
    expectClose(row.valueAtRisk, reference[`${method} var ${level}`], 1e-5, 0, method);
    expectClose(row.expectedShortfall, reference[`${method} es ${level}`], 1e-5, 0, method);
    // The file gives five decimals.
    if (row.logLikelihood)
      expectClose(row.logLikelihood, reference[`${method.replace('-evt', '')} loglik`], 0, 6e-6, method);
  }
});

test('the sample’s statistics are the paper’s', () => {
  const losses = returns.map((value) => -value);
  expectAllPrinted(
    [returns, returns.map((value) => value * value)].map((x) => ljungBoxTest(x, { lags: 30 }).statistic),
    '39.7032 1307.611',
  );
  const corrected = { biasCorrected: true };
  expectAllPrinted(
    [
      mean(losses),
      variance(losses, { population: true }),
      skewness(losses, corrected),
      kurtosis(losses, corrected),
      kurtosis(losses),
    ],
    '-0.0168 2.8398 0.0826 4.9137 4.9068',
  );
});

test('the DEM/GBP benchmark holds to five significant digits', () => {
  const fit = fitGarch(readColumns('data/dem2gbp-returns.csv').percent_return);
  expectClose(Object.values(fit.params).flat(), [-0.00619041, 0.0107614, 0.153134, 0.805974], 5e-6);
  expectPrinted(fit.logLikelihood, '-1106.60788');
  expectClose(Object.values(fit.standardErrors).flat(), [0.008462, 0.002838, 0.02642, 0.03338], 0.01);
});

test('the Danish fire losses hold to four', () => {
  const { tailSize, shape, scale, standardErrors } = fitPot(readColumns('data/danish-fire-losses.csv').loss, {
    threshold: 10,
  });
  expect(tailSize).toBe(109);
  expectClose([shape, scale], [0.49699, 6.9755], 2e-5);
  expectAllPrinted(Object.values(standardErrors), '0.1363 1.1135');
});

test("the tail command's VaR and ES of the Danish losses follow from the reference fit", () => {
  const options = { side: 'short', threshold: 10, levels: [0.99] };
  const [risk] = analyzeTail(readColumns('data/danish-fire-losses.csv').loss, options).risks;
  const [shape, scale] = [0.49699, 6.9755];
  const quantile = 10 + (scale / shape) * ((0.01 / (109 / 2167)) ** -shape - 1);
  expectClose(
    [risk.valueAtRisk, risk.expectedShortfall],
    [quantile, (quantile + scale - 10 * shape) / (1 - shape)],
    1e-4,
  );
});
