import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../../tools/testing/expect.js';
import { weekday, whiteNoise } from '../../../../tools/testing/markets.js';
import { stressTest } from '../../src/index.js';
import {
  bookOf,
  DAYS,
  GLOBAL,
  keepRows,
  market,
  stock,
  sum,
  toSeries,
  WORLD,
} from '../../../../tools/testing/books.js';

const stress = (options, series = WORLD, book = GLOBAL) =>
  stressTest(series, { book, base: 'EUR', ...options }).scenarios;
const replay = (from, to) => ({ replays: [{ from: weekday(from), to: weekday(to) }] });
const [acme, tokyo, , berlin, eurusd, usdjpy] = WORLD.map(({ values }) => values);

test("a replay applies each change in the base currency to today's value", () => {
  const [{ loss, contributions, from, to, estimated }] = stress(replay(100, 120));
  const ratio = (prices) => prices[120] / prices[100];
  expectClose(
    [
      contributions.Acme,
      contributions.Tokyo,
      contributions.Berlin,
      contributions['Cash USD'],
      contributions['Cash EUR'],
    ],
    [
      40000 * (1 - ratio(acme) / ratio(eurusd)),
      40000 * (1 - ratio(tokyo) / ratio(eurusd) / ratio(usdjpy)),
      -8000 * (1 - ratio(berlin)),
      4000 * (1 - 1 / ratio(eurusd)),
      0,
    ],
    1e-9,
  );
  expectClose(sum(Object.values(contributions)), loss);
  expect([from, to, estimated]).toEqual([weekday(100), weekday(120), []]);
});

test('a weekend or a holiday takes the close before it', () => {
  const series = [keepRows(WORLD[0], (t) => t !== 120), WORLD[3]];
  const book = bookOf(['Acme', 2], ['Berlin', 1]);
  const [{ moves, estimated }] = stress(
    { replays: [{ from: '2001-01-07', to: weekday(120) }] },
    series,
    book,
  );
  expectClose(
    [moves.Acme, moves.Berlin],
    [100 * (acme[119] / acme[4] - 1), 100 * (berlin[120] / berlin[4] - 1)],
    1e-9,
  );
  expect(estimated).toEqual([]);
});

test.each([
  ['before its listing', (t) => t > 900, ['Index', 'Young']],
  ['after its end', (t) => t < 400, ['Index', 'Young']],
  ['while it was suspended', (t) => t < 300 || t > 900, ['Index', 'Young']],
  ['from a series that is not held', (t) => t > 900, ['Young']],
])('an asset is estimated and marked %s', (_, isKept, held) => {
  const crash = market.map((value, t) => (t >= 500 && t < 505 ? -4 : value));
  const young = toSeries(
    'Young',
    stock(0, 3, 0.3).map((value, t) => value + 1.5 * crash[t]),
  );
  const book = bookOf(...held.map((name) => [name, 1]));
  const [{ moves, estimated }] = stress(
    replay(500, 505),
    [toSeries('Index', crash), keepRows(young, isKept)],
    book,
  );
  expectClose(moves.Young, 100 * Math.expm1(-0.3), 0.05);
  expect(estimated).toEqual(['Young']);
});

test.each([
  [
    'copied prices',
    (series) => ({ ...series, values: series.values.slice().fill(series.values[480], 480, 520) }),
  ],
  ['weekly prices', (series) => keepRows(series, (t) => t % 5 === 0)],
])('a day within %s is estimated and marked', (_, spoil) => {
  const [{ moves, estimated }] = stress(
    replay(504, 505),
    [WORLD[0], spoil(WORLD[3])],
    bookOf(['Acme', 1], ['Berlin', 1]),
  );
  expect([estimated, moves.Berlin === 0]).toEqual([['Berlin'], false]);
});

test('the worst day and week are those of a search by hand, and spans do not overlap', () => {
  const scenarios = stress({}, WORLD, bookOf(['Berlin', 100]));
  for (const [name, steps] of [
    ['Worst day', 1],
    ['Worst week', 5],
  ]) {
    const losses = Array.from(berlin.subarray(steps), (price, t) => 8000 * (1 - price / berlin[t]));
    const most = Math.max(...losses);
    const { loss, from, rank } = scenarios.find((each) => each.name === name);
    expect(rank).toBe(1);
    expectClose(loss, most, 1e-9);
    expect(from).toBe(weekday(losses.indexOf(most)));
  }
  const months = scenarios
    .filter(({ name }) => name.endsWith('month'))
    .sort((a, b) => a.from.localeCompare(b.from));
  expect([months.length, months[0].to <= months[1].from, months[1].to <= months[2].from]).toEqual([
    3,
    true,
    true,
  ]);
  expect(scenarios.filter(({ kind }) => kind === 'crisis').map(({ name }) => name)).toEqual(['September 11']);
});

const [x, y, z] = [1, 2, 3].map((seed) => whiteNoise(20000, seed));
/** B has a beta of 0.5 on A, and C is independent of both. */
const NORMAL = [
  toSeries('A', x),
  toSeries(
    'B',
    y.map((value, t) => value + x[t] / 2),
  ),
  toSeries('C', z),
];
const BOTH = bookOf(['A', 10], ['B', 10], ['C', 10]);

test('a shock moves the others by their regression, or not at all', () => {
  const movesOf = (options, book = BOTH) => Object.values(stress(options, NORMAL, book)[0].moves);
  expectClose(movesOf({ shocks: { A: -19 } }), [-19, -10, 0], 0, 0.4);
  expectClose(movesOf({ shocks: { A: -19, B: 5 } }), [-19, 5, 0], 0, 0.5);
  expectClose(movesOf({ shocks: { A: -100 }, others: 'still' }), [-100, 0, 0]);
  expectClose(movesOf({ shocks: { A: -19 } }, bookOf(['B', 1])), [-10], 0, 0.4);
});

test('a currency is shocked by its code, or by a rate in either direction', () => {
  const movesOf = (shocks) => stress({ shocks, others: 'still' })[0].moves;
  for (const shocks of [{ USD: -20 }, { 'EURUSD=X': 25 }])
    expectClose(Object.values(movesOf(shocks)), [-20, 0, 0, 0, -20, 0], 1e-9, 1e-9);
  const { Tokyo, Acme } = movesOf({ 'USD/JPY': 10 });
  expectClose([Acme, Tokyo], [0, 100 / 1.1 - 100]);
});

test.each(['expected', 'still'])(
  'a line that names a pair hedges its second currency, with the others %s',
  (others) => {
    const [{ contributions }] = stress(
      { shocks: { 'EURUSD=X': 25 }, others },
      WORLD,
      bookOf(['EURUSD=X', 100, 'USD'], ['Cash', 125, 'USD']),
    );
    expectClose(Object.values(contributions), [-20, 20], 1e-6);
  },
);

test('a small reverse test has the closed form, and a large one loses just that much by the shortest way', () => {
  // Σ·w for equal amounts is in proportion to 1.5, 1.75 and 1.
  const [small] = stress({ reverse: 4.25 }, NORMAL, BOTH);
  expectClose(Object.values(small.contributions), [1.5, 1.75, 1], 0.04);
  expectClose(small.deviations, 4.25 / (10 * Math.sqrt(4.25)), 0.02);

  const [large] = stress({ reverse: 1500 }, NORMAL, BOTH);
  const [a, b] = Object.values(large.moves).map((move) => Math.log1p(move / 100));
  const lengthOf = (a, b) => 100 * Math.hypot(a, b - a / 2, Math.log(1.5 - Math.exp(a) - Math.exp(b)));
  expectClose(large.loss, 1500, 1e-6);
  expectClose(large.deviations, lengthOf(a, b), 0.02);
  for (const step of [-0.03, 0.03])
    expect(Math.min(lengthOf(a + step, b), lengthOf(a, b + step))).toBeGreaterThan(lengthOf(a, b));
});

test.each([500, 50000])('a book worth nothing can lose %i', (reverse) => {
  expectClose(stress({ reverse }, NORMAL, bookOf(['A', 10], ['B', -10]))[0].loss, reverse, 1e-6);
});

test('weights and a value stand in for a book', () => {
  const { value, scenarios } = stressTest([WORLD[0], WORLD[3]], {
    weights: [0.25, 0.5],
    value: 1000,
    ...replay(3, 9),
  });
  expectClose(
    [value, scenarios[0].loss],
    [1000, 250 * (1 - acme[9] / acme[3]) + 500 * (1 - berlin[9] / berlin[3])],
  );
});

test.each([
  [replay(-9, 5), 'NO_DATA', /prices run from 2001-01-01/],
  [replay(5, DAYS + 1), 'NO_DATA', /prices run from/],
  [replay(9, 5), 'INVALID_ARGUMENT', /must end after/],
  [{ replays: [{ from: '2001-02-30', to: '2002-01-01' }] }, 'INVALID_ARGUMENT', /a date such as/],
  [{ shocks: { Acne: -5 } }, 'INVALID_ARGUMENT', /"Acne".*nearest name is "Acme"/],
  [{ shocks: { Acme: -120 } }, 'INVALID_ARGUMENT', /from -100 up/],
  [{ shocks: { Acme: -100 } }, 'INVALID_ARGUMENT', /others: "still"/],
  [{ shocks: { EUR: -5 } }, 'INVALID_ARGUMENT', /base currency/],
  [{ shocks: { USD: -5, 'EURUSD=X': 1 } }, 'PERFECT_DEPENDENCE', /already determined/],
  [{ reverse: -1 }, 'INVALID_ARGUMENT', /reverse/],
])('%j is refused', (options, code, message) => {
  expectRefusal(() => stress(options), code, message);
});

test('a long book cannot lose more than it has', () => {
  expectRefusal(
    () => stress({ reverse: 3000 }, NORMAL, bookOf(['A', 10], ['cash', 1e6])),
    'INFEASIBLE',
    /more than 1000.00/,
  );
});
