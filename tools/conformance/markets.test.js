import { ALL_METHODS, rollingForecasts } from '@tailrisk/backtest';
import { fitGarch } from '@tailrisk/garch';
import { createTracker, specify } from '@tailrisk/garch/internal';
import { readSeries, toReturns } from '@tailrisk/series';
import { describe, expect, test } from 'vitest';
import { expectClose, IS_THOROUGH } from '../testing/expect.js';
import { readMarkets, readReference } from './reference.js';

/** Neighbouring windows differ by a day, and share their peaks. */
const STRIDE = IS_THOROUGH ? 1 : 10;

/** A quick run gives each market 600 windows, and the markets cover the years between them. */
const markets = Object.entries(await readMarkets()).map(([name, returns], i, all) => {
  const start = Math.floor((i * (returns.length - 1600)) / (all.length - 1));
  return [name, IS_THOROUGH ? returns : returns.slice(start, start + 1600)];
});

describe.each(markets)('%s', (_, returns) => {
  const rows = rollingForecasts(returns, { methods: ALL_METHODS });

  test('every preset forecasts every day', () => {
    for (const { method, failures, valueAtRisk, expectedShortfall } of rows) {
      expect(
        [failures, valueAtRisk.every((value, i) => value > 0 && expectedShortfall[i] > value)],
        method,
      ).toEqual([[], true]);
    }
  });

  test('no preset looks ahead', () => {
    const cut = rollingForecasts(returns.slice(0, 1101).with(1100, -20), { methods: ALL_METHODS });
    cut.forEach((row, k) =>
      expect([row.valueAtRisk, row.expectedShortfall]).toEqual([
        rows[k].valueAtRisk.slice(0, 101),
        rows[k].expectedShortfall.slice(0, 101),
      ]),
    );
  });

  test.each([
    ['garch', 'normal'],
    ['garch', 't'],
    ['garch', 'skew-t'],
    ['gjr', 'skew-t'],
  ])('rolling %s-%s fits equal fresh ones', (model, dist) => {
    const row = rows.find(({ method }) => method === `${model}-${dist}`);
    const [logLikelihood, volatility] = [row.logLikelihood, row.volatility].map((values) =>
      values.filter((_value, i) => i % STRIDE === 0),
    );
    const fresh = Array.from(logLikelihood, (_value, i) => {
      const fit = fitGarch(returns.subarray(STRIDE * i, STRIDE * i + 1000), { ar: 1, model, dist });
      return [fit.logLikelihood, fit.next.volatility];
    });
    expectClose(
      logLikelihood,
      fresh.map(([value]) => value),
      0,
      1e-7,
    );
    expectClose(
      volatility,
      fresh.map(([, value]) => value),
      1e-5,
    );
  });
});

// On these, flat windows make the Hessian nearly singular.
test.each([
  ['fx-gbpusd', 't', 250],
  ['stock-aaba', 't', 250],
  ['fx-eurchf', 'normal', 1000],
])('rolling fits to %s keep their persistence below 1', async (name, dist, window) => {
  const { returns } = toReturns(await readSeries(readReference(`markets/${name}.csv`)));
  const track = createTracker(specify({ ar: 1, dist }));
  const persistences = Array.from({ length: returns.length - window }, (_, i) => {
    const { alpha, beta } = track(returns.subarray(i, i + window), []).fit.params;
    return alpha[0] + beta[0];
  });
  expectClose(Math.max(...persistences), 1 - 1e-6, 0, 1e-9);
});
