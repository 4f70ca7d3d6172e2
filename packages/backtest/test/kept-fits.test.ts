import { expect, test } from 'vitest';
import { market, marketRanges } from '../../../tools/reference/inputs.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { ABSOLUTE_DYNAMICS, SQUARED_DYNAMICS } from '../src/forecasting/pooled/constants.js';
import { createPooledFilter } from '../src/forecasting/pooled/filter.js';
import { createGarchFilter } from '../src/forecasting/garch-filter.js';
import { specify } from '@tailrisk/garch/internal';
import { createRandom } from '@tailrisk/core-stats';
import { nextForecasts, rollingForecasts } from '../src/index.js';

const halted = Float64Array.from(market.slice(0, 700)).fill(0, 420, 440);

test.each([
  ['a moving window', market.slice(0, 700), { window: 400 }],
  ['a growing window', market.slice(0, 700), { window: 250, expanding: true }],
  ['a halt', halted, { window: 400 }],
])("auto's record is of the very forecasts that each day would have got, on %s", (_, returns, settings) => {
  const options = { methods: ['auto'], ...settings };
  const [record] = rollingForecasts(returns, { ...options, ranges: marketRanges.slice(0, 700) });
  for (let day = settings.window; day < returns.length; day += 3) {
    // A moving window's figure must not depend on where the series starts.
    const start = settings.expanding ? 0 : day - settings.window;
    const [next] = nextForecasts(returns.slice(start, day), {
      ...options,
      ranges: marketRanges.slice(start, day),
    });
    expect([next.valueAtRisk, next.expectedShortfall]).toEqual(
      [record.valueAtRisk, record.expectedShortfall].map((each) => each[day - settings.window]),
    );
  }
});

test.each([
  ['pooled-absolute', createPooledFilter(ABSOLUTE_DYNAMICS), 1.035],
  ['pooled-squared', createPooledFilter(SQUARED_DYNAMICS), 1.035],
  ['GARCH(1,1)', createGarchFilter({ ...specify({ ar: 1 }), ranges: false }), 1],
])('%s sums paths side by side as its state does one day at a time', (_, filter, widening) => {
  const { state } = filter({ returns: Float64Array.from(market.slice(0, 500)), ranges: null });
  const [horizon, paths] = [4, 67];
  // The large draws pass the knee, and the zeros are days without a move.
  const draws = new Float64Array(horizon * paths)
    .map(createRandom(3).normal)
    .map((z, i) => (i % 7 === 3 ? 0 : i % 41 ? z : 4));
  const weighted = { horizon, probabilities: new Float64Array(paths).fill(1) };
  const drift = widening > 1 ? state.sumPaths(new Float64Array(draws.length), weighted)[0] : 0;
  const plain = Array.from({ length: paths }, (_each, path) => {
    let [own, total] = [state, drift];
    draws.subarray(path * horizon, (path + 1) * horizon).forEach((z, day) => {
      const value = z === 0 && widening > 1 ? 0 : own.next.mean + own.next.volatility * z;
      total += day > 0 ? widening * value : value;
      own = own.advance({ returns: Float64Array.of(value), ranges: null }, 0);
    });
    return total;
  });
  expectClose(state.sumPaths(draws, weighted), plain, 1e-11, 1e-12);
});
