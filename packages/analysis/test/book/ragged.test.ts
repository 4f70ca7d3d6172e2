import { historicalPortfolioRisk } from '@tailrisk/portfolio';
import { alignReturns } from '@tailrisk/series';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal, seeded } from '../../../../tools/testing/expect.js';
import { weekday, whiteNoise } from '../../../../tools/testing/markets.js';
import { analyze, createHoldings } from '../../src/index.js';
import { DAYS, keepRows, market, stock, sum, toSeries } from '../../../../tools/testing/books.js';

const whole = [toSeries('A', stock(1, 1)), toSeries('B', stock(0.7, 2)), toSeries('C', stock(1.5, 3))];
const withC = (isKept) => [whole[0], whole[1], keepRows(whole[2], isKept)];
const shortfallOf = (series, weights) =>
  historicalPortfolioRisk(createHoldings(series).returns, { weights, levels: [0.95] })[0].expectedShortfall;
const growthOf = (returns) => sum(returns.map((value) => Math.log1p(value / 100)));

test.each([
  ['listed late', (t) => t >= 1200],
  ['delisted', (t) => t <= 500],
  ['suspended', (t) => t < 300 || t > 900],
  ['priced once a week', (t) => t % 5 === 0],
])('an asset that was %s costs the others no day, and gets its hidden risk back', (_, isKept) => {
  const { returns, filled, warnings } = createHoldings(withC(isKept));
  expectClose(returns[0], createHoldings(whole).returns[0], 1e-9, 1e-12);
  expect(filled.map(({ name }) => name)).toEqual(['C']);
  expect(warnings.join()).toContain(`"C" on ${filled[0].days} days`);
  for (const weights of [
    [0, 0, 1],
    [0.3, 0.3, 0.4],
  ])
    expectClose(shortfallOf(withC(isKept), weights), shortfallOf(whole, weights), 0.1);
});

test('a young hedge stays a hedge', () => {
  const series = [
    toSeries('Index', market),
    keepRows(toSeries('Inverse', stock(-1, 5, 0.1)), (t) => t > 1400),
  ];
  expect(shortfallOf(series, [1, 1])).toBeLessThan(0.2 * shortfallOf(series, [1, 0]));
});

test('two assets that overlap only in the middle keep their dependence at both ends', () => {
  const series = [keepRows(whole[0], (t) => t < 1000), keepRows(whole[2], (t) => t > 500)];
  expectClose(shortfallOf(series, [1, 1]), shortfallOf([whole[0], whole[2]], [1, 1]), 0.08);
});

test('whatever the gaps, returns are finite, repeat, and add up between real prices', () => {
  const gap = fc.tuple(fc.integer({ min: 0, max: 299 }), fc.integer({ min: 1, max: 140 }));
  const property = fc.property(
    fc.array(fc.array(gap, { maxLength: 2 }), { minLength: 1, maxLength: 3 }),
    (gaps) => {
      const series = [[], ...gaps].map((own, j) =>
        keepRows(toSeries(`S${j}`, stock(1, j).subarray(0, 300)), (t) =>
          own.every(([from, length]) => t < from || t >= from + length),
        ),
      );
      const { times, returns } = createHoldings(series);
      expect(createHoldings(series).returns).toEqual(returns);
      series.forEach(({ times: own, values }, j) => {
        expect(returns[j].every(Number.isFinite)).toBe(true);
        const rows = [...own.keys()].filter((row) => times.includes(own[row]));
        const [first, last] = [rows[0], rows.at(-1)];
        const between = returns[j].subarray(times.indexOf(own[first]) + 1, times.indexOf(own[last]) + 1);
        expectClose(growthOf(between), Math.log(values[last] / values[first]), 1e-8, 1e-10);
      });
    },
  );
  fc.assert(property, { ...seeded(), numRuns: 60 });
});

test('holidays are dropped as before, unless few of many assets have them', () => {
  const series = withC((t) => t % 40 !== 7);
  const { returns, droppedDays, filled } = createHoldings(series);
  expect([returns, droppedDays, filled]).toEqual([
    [...alignReturns(series, { units: 'percent-returns' }).returns],
    38,
    [],
  ]);
  const wide = [...Array.from({ length: 12 }, (_, j) => toSeries(`S${j}`, stock(1, 10 + j))), series[2]];
  expect(createHoldings(wide)).toMatchObject({
    droppedDays: 0,
    times: { length: DAYS },
    filled: [{ name: 'C' }],
  });
});

test('delisted and frozen assets are named with their last day, and the history runs to the end', () => {
  const frozen = { ...whole[1], values: whole[1].values.slice().fill(whole[1].values[1400], 1400) };
  const { times, filled, warnings } = createHoldings([
    whole[0],
    frozen,
    keepRows(whole[2], (t) => t <= 1300),
  ]);
  expect([times.at(-1), filled.map(({ stale }) => stale)]).toEqual([whole[0].times.at(-1), [true, true]]);
  expect(warnings[0]).toContain(`"B" has not moved since ${weekday(1400)}, "C" ends on ${weekday(1300)}`);
});

test('a listing of a few days is a guess, and says so', () => {
  const series = withC((t) => t >= DAYS - 3);
  expect(createHoldings(series).warnings.join()).toMatch(/risk of "C" is a guess/);
  expect(shortfallOf(series, [0, 0, 1])).toBeGreaterThan(shortfallOf(whole, [1, 0, 0]));
});

test('a sliver of an old asset does not stretch the history of the rest', () => {
  const series = [whole[0], keepRows(whole[2], (t) => t >= 1000)];
  expect(createHoldings(series, { weights: [0.01, 0.99] }).times).toHaveLength(500);
  expect(createHoldings(series, { weights: [0.5, 0.5] }).times).toHaveLength(DAYS);
});

test.each([0, 0.001])('%f of an asset with other holidays takes no day from the rest', (weight) => {
  const series = [whole[0], keepRows(whole[2], (t) => t % 10 !== 4)];
  expect(createHoldings(series, { weights: [1 - weight, weight] }).times).toHaveLength(DAYS);
});

test('weekly series on different weekdays are refused, not halved', () => {
  const series = [0, 4].map((day, j) => keepRows(whole[j], (t) => t % 5 === day));
  expectRefusal(() => createHoldings(series), 'TOO_FEW_OBSERVATIONS', /dates in common/);
});

test('series that never overlap are refused', () => {
  const series = [keepRows(whole[0], (t) => t < 400), keepRows(whole[1], (t) => t > 500)];
  expectRefusal(() => createHoldings(series), 'TOO_FEW_OBSERVATIONS', /"A" ends on .* "B" starts on/);
});

test('a market that closes early is named, and ten days count what it meets a day late', async () => {
  // News of variance 1 reaches West at once and East a day later. Each has noise of variance 0.25.
  const [news, west, east] = [1, 2, 3].map((seed) => whiteNoise(3001, seed));
  const series = [
    toSeries(
      'East',
      east.subarray(1).map((value, t) => news[t] + value / 2),
    ),
    toSeries(
      'West',
      west.subarray(1).map((value, t) => news[t + 1] + value / 2),
    ),
  ];
  const options = { methods: ['normal'], window: 2500, horizon: 10, family: 'gaussian', paths: 20000 };
  const { subject, forecasts } = await analyze(series, options);
  expect(subject.warnings.join()).toMatch(/"East" lags "West" by a day.* 0\.[78]\d a day apart/);
  expectClose(forecasts.next.data[0].valueAtRisk, 2.326 * Math.sqrt(10 * 1.125), 0.06);
  expect(createHoldings(whole).lags).toEqual([]);
});

test('weights above 1 are borrowed, and those like quantities are sent to holdings', async () => {
  expect(createHoldings(whole, { weights: [0.6, 0.3, 0.3] }).warnings).toEqual([
    expect.stringMatching(/0.2 is borrowed/),
  ]);
  await expect(analyze(whole, { weights: [100, 50, 20] })).rejects.toThrow(
    /170 times the capital.* as holdings/,
  );
});
