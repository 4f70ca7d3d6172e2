import { describe, expect, test } from 'vitest';
import { market, marketRanges } from '../../../tools/reference/inputs.js';
import { casesOf, expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { simulateDays, simulateReturns, uniformSource, whiteNoise } from '../../../tools/testing/markets.js';
import { nextForecasts, quantileLosses, rollingForecasts } from '../src/index.js';

const days = simulateDays(4000);
const [returns, ranges] = [days.returns, days.ranges].map((each) => each.slice(0, 700));
const roll = (x, options) => rollingForecasts(x, { methods: ['auto'], window: 250, ...options })[0];
const next = (x, options) => nextForecasts(x, { methods: ['auto'], window: 250, ...options });
const lossOf = (x, row) =>
  quantileLosses({
    returns: x.slice(-row.valueAtRisk.length),
    valueAtRisk: row.valueAtRisk,
    level: row.level,
  }).reduce((a, b) => a + b);

test('on the S&P 500 it beats garch-evt-t from a quarter of the history, and ranges help further', () => {
  const levels = [0.975];
  const baseline = lossOf(market, roll(market, { methods: ['garch-evt-t'], window: 1000, levels }));
  const [closes, withRanges] = [undefined, marketRanges.slice(750)].map((given) =>
    lossOf(market, roll(market.slice(750), { ranges: given, levels })),
  );
  expect(closes).toBeLessThan(baseline);
  expect(withRanges).toBeLessThan(0.99 * closes);
});

const chance = uniformSource(3);
test.each([
  ['stochastic volatility', days.returns, days.ranges],
  ['GARCH with t shocks', simulateReturns(4000, 2)],
  ['a thin stock', simulateReturns(100 + casesOf(3900), 3).map((value) => (chance() < 0.6 ? 0 : value))],
])('on %s it is breached about as often as it says, on both sides', (_, x, given) => {
  for (const side of ['long', 'short']) {
    for (const row of rollingForecasts(x, {
      methods: ['auto'],
      ranges: given,
      window: 100,
      levels: [0.9, 0.99],
      side,
    })) {
      const breaches = row.valueAtRisk.filter(
        (limit, t) => (side === 'long' ? -1 : 1) * x[100 + t] > limit,
      ).length;
      const due = (x.length - 100) * (1 - row.level);
      // The pooled law has heavier falls than rises, and these laws are symmetric.
      expectClose(breaches, due, 0, 0.15 * due + 3 * Math.sqrt(due), `${side} at ${row.level}`);
    }
  }
});

test.each(['long', 'short'].flatMap((side) => [1, 10].map((horizon) => ({ side, horizon }))))(
  'VaR and ES rise with any level, and ES is above VaR: %o',
  (options) => {
    const levels = [0.5, 0.6, 0.85, 0.8999, 0.9, 0.9001, 0.95, 0.99, 0.999, 0.9999];
    const rows = next(returns, { ...options, ranges, levels, window: 100, paths: 30000 });
    rows.forEach(({ valueAtRisk, expectedShortfall }, i) => {
      expect(expectedShortfall).toBeGreaterThan(valueAtRisk);
      expect(valueAtRisk).toBeGreaterThan(rows[i - 1]?.valueAtRisk ?? -1);
      expect(expectedShortfall).toBeGreaterThan(rows[i - 1]?.expectedShortfall ?? 0);
    });
    const [alone] = next(returns, { ...options, ranges, window: 100, paths: 30000 });
    expectClose(
      [alone.valueAtRisk, alone.expectedShortfall],
      [rows[7].valueAtRisk, rows[7].expectedShortfall],
      1e-8,
    );
  },
);

test('a year ahead, the risk is near the square root of time', () => {
  const noise = whiteNoise(1000);
  const [{ valueAtRisk }] = next(noise, { window: 1000, horizon: 250, paths: 4000 });
  expectClose(valueAtRisk, 2.326 * Math.sqrt(250), 0.4);
});

describe.each(['auto', 'gjr-range-skew-t'])('%s with ranges', (method) => {
  const options = { methods: [method], ranges };

  test.each([1e-100, 0.01, 1e100])('is free of units: times %f', (unit) => {
    const scale = (x) => x.map((value) => unit * value);
    const scaled = roll(scale(returns), { ...options, ranges: scale(ranges) });
    expectClose(scaled.expectedShortfall, scale(roll(returns, options).expectedShortfall), 1e-5);
  });

  test.each([1, 5])('uses a range from the next day on, and no later row: refits every %i', (refitEvery) => {
    const { valueAtRisk } = roll(returns, { ...options, refitEvery });
    const wider = roll(returns, { ...options, refitEvery, ranges: ranges.with(502, 1.5 * ranges[502]) });
    expect(wider.valueAtRisk.slice(0, 253)).toEqual(valueAtRisk.slice(0, 253));
    expect(wider.valueAtRisk[253]).toBeGreaterThan(valueAtRisk[253]);
    const cut = roll(returns.slice(0, 500), { ...options, refitEvery, ranges: ranges.slice(0, 500) });
    expect(cut.valueAtRisk).toEqual(valueAtRisk.slice(0, 250));
  });

  test('ten days ahead is near the square root of time', () => {
    const [day, ten] = [1, 10].map(
      (horizon) => next(returns, { ...options, horizon, paths: 20000 })[0].valueAtRisk,
    );
    expectClose(ten, Math.sqrt(10) * day, 0.25);
  });
});

test('a forecast depends on its window alone', () => {
  const [{ valueAtRisk }] = next(returns.slice(449, 699), { ranges: ranges.slice(449, 699) });
  expect(valueAtRisk).toBe(roll(returns, { ranges }).valueAtRisk.at(-1));
});

describe('faulty ranges', () => {
  const closes = roll(days.returns);
  const uniform = uniformSource(2);
  const move = (t) => Math.abs(days.returns[t]);

  test.each([
    ['absent', () => NaN],
    ['in other units', (range) => range / 100],
    ['a hundred times too wide', (range) => range * 100],
    ['the move itself', (_, t) => move(t)],
    ['a fixed band', (_, t) => move(t) + 1],
  ])('that are %s give exactly the forecast of closes alone', (_, spoil) => {
    expect(roll(days.returns, { ranges: days.ranges.map(spoil) }).valueAtRisk).toEqual(closes.valueAtRisk);
  });

  test.each([
    ['from other days', (_, t) => Math.max(move(t), days.ranges[Math.floor(4000 * uniform())])],
    ['misprinted now and then', (range) => (uniform() < 0.02 ? 30 * range : range)],
    ['there on half the days', (range) => (uniform() < 0.5 ? 0 : range)],
  ])('that are %s do no worse', (_, spoil) => {
    const row = roll(days.returns, { ranges: days.ranges.map(spoil) });
    expect(lossOf(days.returns, row)).toBeLessThan(1.002 * lossOf(days.returns, closes));
  });

  test.each([
    ['a hundred times too wide', (range) => range * 100],
    ['a fixed band', (_, t) => move(t) + 1],
    ['from other days', (_, t) => Math.max(move(t), days.ranges[Math.floor(4000 * uniform())])],
  ])('that are %s are set aside by gjr-range-skew-t too', (_, spoil) => {
    const methods = ['gjr-range-skew-t', 'gjr-skew-t'];
    const [ours, plain] = next(returns, { methods, window: 700, ranges: ranges.map(spoil) });
    expect(ours.valueAtRisk).toBe(plain.valueAtRisk);
    expect(ours.warnings.join()).toMatch(/implausible, so closes alone/);
  });

  test('are mentioned, and a list of the wrong length is refused', () => {
    expect(next(returns, { ranges: ranges.map((range) => range / 100) })[0].warnings[0]).toMatch(/narrower/);
    expect(next(returns, { ranges: returns.map((value) => Math.abs(value) + 1) })[0].warnings[0]).toMatch(
      /closes alone/,
    );
    expectRefusal(() => next(returns, { ranges: ranges.slice(1) }), 'LENGTH_MISMATCH', /ranges/);
  });
});

test.each([1, 7])('a halt leaves the risk as it was, during it and after: refits every %i', (refitEvery) => {
  const halted = [...returns.slice(0, 500), ...new Array(60).fill(0), ...returns.slice(500)];
  const [ours, unhalted] = [halted, returns].map((x) => roll(x, { refitEvery }).valueAtRisk);
  expectClose(ours.slice(255, 310), new Array(55).fill(unhalted[250]), 0.1);
  expectClose(ours.slice(310), unhalted.slice(250), 0.15);
});

test('a peg in ticks has the risk of a few ticks, and of far more once it breaks', () => {
  const ticks = whiteNoise(601).map((z) => 0.01 * Math.round(0.7 * z));
  const pegged = ticks.slice(1).map((price, t) => price - ticks[t]);
  const { valueAtRisk, expectedShortfall } = roll([...pegged, -15, ...returns.slice(0, 300)]);
  expect(valueAtRisk.slice(0, 350).filter((limit, t) => -pegged[250 + t] > limit).length).toBeLessThan(8);
  expect(Math.max(...expectedShortfall.slice(0, 351))).toBeLessThan(0.08);
  expect([valueAtRisk[351] > 1, Math.max(...expectedShortfall) < 30]).toEqual([true, true]);
  expectClose(valueAtRisk.at(-1), roll(returns.slice(0, 300)).valueAtRisk.at(-1));
});

test('a crash raises the risk at once, and has faded three months later', () => {
  const [calm, crashed] = [returns, returns.with(400, -23)].map((x) => roll(x).valueAtRisk);
  expect([crashed[151] > 3 * calm[151], crashed[151] < 30]).toEqual([true, true]);
  expectClose(crashed.slice(215), calm.slice(215), 0.35);
});

test('a window that a halt has all but emptied gives a warning, and then no forecast', () => {
  const halted = (moves) => [...returns.slice(0, moves), ...new Array(250 - moves).fill(0)];
  expect(next(halted(30))[0].warnings.join()).toMatch(/moved on fewer than 50 days/);
  expectRefusal(() => next(halted(3)), 'FIT_FAILED', /a halt leaves too few days/);
});
