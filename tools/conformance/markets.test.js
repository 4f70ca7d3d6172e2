import { ALL_METHODS, rollingForecasts } from '@tailrisk/backtest';
import { fitGarch } from '@tailrisk/garch';
import { describe, expect, test } from 'vitest';
import { expectClose, IS_THOROUGH } from '../testing/expect.js';
import { readMarkets } from './reference.js';

/** Neighbouring windows differ by a day, and share their peaks. */
const STRIDE = IS_THOROUGH ? 1 : 10;

describe.each(Object.entries(await readMarkets()))('%s', (_, returns) => {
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
    const cut = rollingForecasts(returns.slice(0, 1501).with(1500, -20), { methods: ALL_METHODS });
    cut.forEach((row, k) =>
      expect([row.valueAtRisk, row.expectedShortfall]).toEqual([
        rows[k].valueAtRisk.slice(0, 501),
        rows[k].expectedShortfall.slice(0, 501),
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
