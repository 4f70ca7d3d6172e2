import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { alignReturns, formatTimes, readSeries, toReturns } from '../src/index.js';

const series = (input, days, values) => ({
  name: 'X',
  input,
  times: days && Float64Array.from(days, (day) => day * 864e5),
  values: Float64Array.from(values),
});

test('every kind of input gives the same percent log returns', () => {
  const simple = [0.1, -0.5];
  const kinds = {
    returns: simple,
    'percent-returns': [10, -50],
    'log-returns': simple.map(Math.log1p),
    'percent-log-returns': simple.map((value) => 100 * Math.log1p(value)),
  };
  for (const each of [
    series('prices', [0, 1, 2], [100, 110, 55]),
    ...Object.entries(kinds).map(([input, values]) => series(input, [1, 2], values)),
  ]) {
    expectClose(toReturns(each).returns, kinds['percent-log-returns']);
    expectClose(toReturns(each, { units: 'returns' }).returns, simple);
    expect(formatTimes(toReturns(each).times)).toEqual(['1970-01-02', '1970-01-03']);
  }
});

test('calendars are aligned on prices, so a holiday’s move is carried over', () => {
  const other = series('prices', [0, 2, 3, 4], [10, 11, 22, 1]);
  for (const own of [
    series('prices', [0, 1, 2, 3], [100, 50, 120, 60]),
    series('returns', [0, 1, 2, 3], [9, -0.5, 1.4, -0.5]),
  ]) {
    const { returns, droppedDays, times } = alignReturns([own, other], { units: 'percent-returns' });
    expectClose([...returns[0], ...returns[1]], [20, -50, 10, 100]);
    expect([droppedDays, formatTimes(times)]).toEqual([2, ['1970-01-03', '1970-01-04']]);
  }
});

test('a price of zero or below names its date, its line and the flag', async () => {
  const content = 'date,close\n2020-04-17,18\n2020-04-20,-37\n2020-04-21,9\n';
  const reading = await readSeries(content);
  expectRefusal(() => toReturns(reading), 'INVALID_PRICE', /-37 on 2020-04-20 \(line 3\).*input: "levels"/);
  expectClose(
    toReturns(await readSeries(content, { skipNonPositive: true }), { units: 'returns' }).returns,
    [-0.5],
  );
});

test('series that cannot be aligned are refused', () => {
  const dated = series('prices', [0, 1], [1, 2]);
  expectRefusal(
    () => alignReturns([dated, series('prices', [5, 6], [1, 2])]),
    'TOO_FEW_OBSERVATIONS',
    /0 dates in common/,
  );
  expectRefusal(() => alignReturns([dated, series('prices', null, [1, 2])]), 'INVALID_ARGUMENT', /without/);
  expectRefusal(() => toReturns(series('prices', [1, 0], [1, 2])), 'INVALID_ARGUMENT', /oldest first/);
  expectRefusal(() => toReturns(series('returns', [1], [-2])), 'INVALID_PRICE', /percent-returns/);
});
