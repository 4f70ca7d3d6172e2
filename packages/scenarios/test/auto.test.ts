import { nextForecasts } from '@tailrisk/backtest';
import { toReturns } from '@tailrisk/series';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DAYS, keepRows, stock, sum, toSeries, withRanges, worth } from '../../../tools/testing/books.js';
import { expectClose, seeded } from '../../../tools/testing/expect.js';
import { simulateDays, whiteNoise } from '../../../tools/testing/markets.js';
import { forecastBook, priceBook } from '../src/index.js';
import { rollBook, sourceOf } from '../src/internal.js';

const riskOf = (series, amounts, options) =>
  forecastBook(priceBook(series, { book: worth(amounts) }), options).risks[0];
const both = ({ valueAtRisk, expectedShortfall }) => [valueAtRisk, expectedShortfall];
const [A, B] = [toSeries('A', stock(1, 1)), toSeries('B', stock(1, 2))];
const Z_99 = 2.326348;

test('a book of one asset has the forecast of that asset, long or short', () => {
  const drawn = fc.record({
    seed: fc.integer({ min: 1, max: 1e6 }),
    side: fc.constantFrom('long', 'short'),
    level: fc.constantFrom(0.8, 0.95, 0.99, 0.999),
    window: fc.constantFrom(250, 1000),
    hasRanges: fc.boolean(),
  });
  const agrees = ({ seed, side, level, window, hasRanges }) => {
    const days = simulateDays(1100, seed);
    const series = hasRanges ? withRanges('A', days) : toSeries('A', days.returns);
    const { returns, ranges } = toReturns(series);
    const options = { levels: [level], window };
    const [{ money }] = nextForecasts(returns, {
      ...options,
      methods: ['auto'],
      side,
      ranges,
      position: { value: 1e6, units: 'percent-log-returns' },
    });
    expectClose(both(riskOf([series], { A: side === 'long' ? 1e6 : -1e6 }, options)), both(money), 0.05);
  };
  fc.assert(fc.property(drawn, agrees), seeded(160));
});

test('a crash raises the risk of a short book, and more than a rally does', () => {
  const after = (move) =>
    riskOf([toSeries('A', [...simulateDays(1100).returns, move])], { A: -1e6 }).valueAtRisk;
  expect([after(-8) > 1.3 * after(0.1), after(-8) > after(8)]).toEqual([true, true]);
});

test.each([1, 10])(
  'the same prices long and short cancel over %i days, though one has highs and lows',
  (horizon) => {
    const twin = withRanges('A', simulateDays(1100, 3));
    const risk = riskOf(
      [twin, { ...twin, name: 'B', ranges: undefined }],
      { A: 1e6, B: -1e6 },
      { horizon, paths: 2000 },
    );
    expect([...both(risk), ...risk.contributions].map(Math.abs)).toEqual([0, 0, 0, 0]);
    expect(Math.min(...risk.afterSale)).toBeGreaterThan(1e4);
  },
);

test('large positions that cancel leave the risk of the rest as it is', () => {
  const [alone, beside] = [{ B: 1e4 }, { A: 1e7, Copy: -1e7, B: 1e4 }].map((amounts) =>
    both(riskOf([A, { ...A, name: 'Copy' }, B], amounts)),
  );
  expectClose(beside, alone, 0.03);
});

test('the order of the positions changes nothing', () => {
  const series = [A, B, toSeries('C', stock(1, 3, 0.2))];
  expectClose(both(riskOf(series, { C: -2, B: 1, A: 1 })), both(riskOf(series, { A: 1, B: 1, C: -2 })), 1e-4);
});

test('a close hedge has about the risk of its tracking error', () => {
  const noise = whiteNoise(DAYS, 77);
  const fund = toSeries(
    'Fund',
    stock(1, 1).map((value, t) => value + 0.05 * noise[t]),
  );
  expectClose(riskOf([A, fund], { A: 1e6, Fund: -1e6 }).valueAtRisk, Z_99 * 500, 0.3);
});

test.each([1, 10])(
  'a fund against the basket that it tracks has about the risk of its tracking error over %i days',
  (horizon) => {
    const parts = [1, 2, 3, 4].map((seed) => stock(0.5, seed, 1));
    const fund = whiteNoise(DAYS, 77).map(
      (noise, t) => 100 * Math.log(sum(parts.map((part) => Math.exp(part[t] / 100))) / 4) + 0.02 * noise,
    );
    const series = [toSeries('Fund', fund), ...parts.map((part, j) => toSeries(String(j), part))];
    const { valueAtRisk } = riskOf(series, { Fund: -100, ...[25, 25, 25, 25] }, { horizon, paths: 5000 });
    expectClose(valueAtRisk, Z_99 * 0.02 * Math.sqrt(horizon), 0.4);
  },
);

test.each([15, 40, 200])(
  'a close hedge that broke %i days ago has its new risk within a factor of 2.5',
  (days) => {
    const noise = whiteNoise(DAYS, 77);
    const fund = toSeries(
      'Fund',
      stock(1, 1).map((value, t) => value + (t < DAYS - days ? 0.02 : 1) * noise[t]),
    );
    const ratio = riskOf([A, fund], { A: 100, Fund: -100 }).valueAtRisk / Z_99;
    expect(Math.max(ratio, 1 / ratio)).toBeLessThan(2.5);
  },
);

test('one old misprint does not lower the VaR of a close hedge', () => {
  const noise = whiteNoise(DAYS, 77);
  const withMisprint = (size) => {
    const moves = stock(1, 1).map(
      (value, t) => value + 0.02 * noise[t] + (t === 800 ? size : t === 801 ? -size : 0),
    );
    return riskOf([A, toSeries('Fund', moves)], { A: 100, Fund: -100 }).valueAtRisk;
  };
  expectClose(withMisprint(1.5), withMisprint(0), 0.15);
});

test('a correlation that has just broken down counts at once', () => {
  const [x, y] = [whiteNoise(DAYS, 1), whiteNoise(DAYS, 2)];
  const broken = x.map((value, t) => (t < DAYS - 40 ? 0.8 * value + 0.6 * y[t] : y[t]));
  const { scale } = forecastBook(
    priceBook([toSeries('X', x), toSeries('Y', broken)], { book: worth({ X: 1, Y: -1 }) }),
  );
  expect(scale).toBeGreaterThan(1.3);
});

test("a market that closes early is expected to follow the other's last move", () => {
  const [x, y] = [whiteNoise(DAYS, 1), whiteNoise(DAYS, 2)];
  const follower = toSeries(
    'Y',
    y.map((value, t) => value + 0.5 * (x[t - 1] ?? 0)),
  );
  const after = (move) => riskOf([toSeries('X', x.with(-1, move)), follower], { X: 0, Y: 1e6 }).valueAtRisk;
  expectClose(after(-2) - after(2), 2e4, 0.25);
});

test('ten days of independent normal assets have the root of ten times the risk of one', () => {
  const series = [1, 2].map((seed) => toSeries(`S${seed}`, whiteNoise(DAYS, seed)));
  const risk = riskOf(series, { S1: 1e6, S2: -1e6 }, { horizon: 10, paths: 20000 });
  expectClose(risk.valueAtRisk, Z_99 * 1e4 * Math.sqrt(20), 0.2);
  expectClose(sum(risk.contributions), risk.expectedShortfall, 1e-9);
});

const record = (series, method, options) => {
  const book = priceBook(series, { book: worth({ A: 1, B: -0.5 }) });
  const returns = book.market.factors[0].moves;
  const schedule = {
    method,
    levels: [0.99],
    isSmooth: method === 'auto',
    window: 300,
    refitEvery: 20,
    seed: 1,
    returns,
  };
  return rollBook(book, sourceOf(method), { ...schedule, ...options }).rows[0].valueAtRisk;
};

test.each([
  ['auto', 1],
  ['auto', 5],
  ['historical', 5],
])('no forecast of %s over %i days sees its own day or a later one', (method, horizon) => {
  const seriesWith = (seed) =>
    ['A', 'B'].map((name, j) => {
      const [own, later] = [simulateDays(380, j + 1), simulateDays(380, seed + j)];
      const join = (field) => own[field].map((value, t) => (t < 345 ? value : seed * later[field][t]));
      return withRanges(name, { returns: join('returns'), highs: join('highs'), lows: join('lows') });
    });
  const [first, second] = [3, 5].map((seed) =>
    record(seriesWith(seed), method, { horizon, refitEvery: method === 'auto' ? 20 : 1 }),
  );
  const known = 45 / horizon + 1;
  expectClose(first.subarray(0, known), second.subarray(0, known), 1e-6);
  expect(Math.abs(first.at(-1) / second.at(-1) - 1)).toBeGreaterThan(0.01);
});

test('on the day of a refit, the record has the figure that would have been the headline', () => {
  const upTo = (day) => [A, B].map((each) => keepRows(each, (t) => t <= day));
  expectClose(
    record(upTo(330), 'auto')[20],
    riskOf(upTo(320), { A: 1, B: -0.5 }, { window: 300 }).valueAtRisk,
    1e-6,
  );
});
