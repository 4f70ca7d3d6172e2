// Inputs that once gave a wrong figure that looked right.
import { ALL_METHODS, nextForecasts, rollingForecasts } from '@tailrisk/backtest';
import { chooseThreshold } from '@tailrisk/evt-pot';
import { fitGarch, forecastGarch } from '@tailrisk/garch';
import { efficientFrontier, historicalPortfolioRisk, minimizeShortfall } from '@tailrisk/portfolio';
import { alignReturns, readAllSeries, readSeries, toReturns } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { expectClose } from '../testing/expect.js';
import { readColumns, readReference } from './reference.js';

const load = async (path, options) => toReturns(await readSeries(readReference(path), options)).returns;
const align = async (path, options) => alignReturns(await readAllSeries(readReference(path)), options);
const next = (returns, method, options) => nextForecasts(returns, { methods: [method], ...options })[0];

test('a stablecoin risks a few ticks', async () => {
  const returns = await load('cases/stablecoin.csv');
  for (const method of ALL_METHODS)
    expectClose(next(returns, method, { window: 500 }).valueAtRisk, 0.04, 0.2, 0, method);
});

test('a halted stock keeps its risk, during the halt and after', async () => {
  expectClose(
    next(await load('cases/trading-halt.csv', { to: '2020-03-23' }), 'garch-t').valueAtRisk,
    9,
    0.05,
  );
  const { valueAtRisk, expectedShortfall } = next(await load('cases/trading-halt.csv'), 'garch-evt-t', {
    horizon: 10,
  });
  expectClose([valueAtRisk, expectedShortfall], [17, 20], 0.05);
});

test('when the franc’s floor breaks, EGARCH is unusable and GARCH is not', async () => {
  const returns = await load('markets/fx-eurchf.csv', { from: '2011-03', to: '2015-01-15' });
  expect(fitGarch(returns, { model: 'egarch', dist: 't' }).plausible).toBe(false);
  const forecast = next(returns, 'garch-t', { window: 500 });
  expectClose(forecast.valueAtRisk, 15, 0.05);
  expect(forecast.plausible).toBe(true);
});

test('EGARCH-t on DEM/GBP has rugarch’s variance ten days ahead', () => {
  const [returns] = Object.values(readColumns('data/dem2gbp-returns.csv'));
  expectClose(
    forecastGarch(fitGarch(returns, { model: 'egarch', dist: 't' }), { horizon: 10 }).variance[9],
    0.161,
    0.01,
  );
});

test('GJR runs between refits, and keeps to its bound', async () => {
  const options = { methods: ['gjr-skew-t'], window: 250, refitEvery: 5 };
  expect(rollingForecasts(await load('markets/fx-audusd.csv'), options)[0].failures).toEqual([]);
  const returns = (await load('data/indices-2000-2023.csv', { column: 'SP500' })).slice(-1000);
  expectClose(fitGarch(returns, { ar: 1, model: 'gjr', dist: 'skew-t' }).persistence, 1 - 1e-6, 0, 1e-7);
  expect(next(returns, 'gjr-skew-t').warnings.join()).toMatch(/persistence has reached 1/);
});

test('the threshold search goes past a quarter of the Danish losses', () => {
  const losses = Object.values(readColumns('data/danish-fire-losses.csv')).at(-1);
  expect(chooseThreshold(losses).tailSize).toBeGreaterThan(0.3 * losses.length);
});

test('a portfolio of aligned series has one ES, whatever their units', async () => {
  const [logs, simple] = [undefined, { units: 'percent-returns' }].map((options) =>
    align('data/indices-2007-2008.csv', options),
  );
  expectClose(
    historicalPortfolioRisk(await logs)[0].expectedShortfall,
    historicalPortfolioRisk((await simple).returns)[0].expectedShortfall,
  );
});

test('the frontier of fifty assets reaches its last point, and a late listing gets a warning', async () => {
  const points = await efficientFrontier(
    await align('cases/fifty-assets.csv.gz', { units: 'percent-returns' }),
    { points: 20 },
  );
  expectClose(Math.max(...points[19].weights), 1, 1e-5);
  expect(
    (await minimizeShortfall(await align('cases/late-listing.csv'), { level: 0.99 })).warnings[0],
  ).toMatch(/Only 0.4/);
});
