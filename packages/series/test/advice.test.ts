// Each suggestion of an error or a warning about the kind of input is followed, to the figures that it leads to.
import { expect, test } from 'vitest';
import { expectClose, expectRefusal, expectRejection } from '../../../tools/testing/expect.js';
import { columnCsv, runningTotal, simulateReturns } from '../../../tools/testing/markets.js';
import { alignReturns, readSeries, toReturns } from '../src/index.js';

const noise = [...simulateReturns(400, 3)];
const times = (factor, values = noise) => values.map((value) => Number((factor * value).toPrecision(8)));
const steps = (values) => values.slice(1).map((value, t) => value - values[t]);
const logs = (values) => times(100, steps(values.map(Math.log)));
const withValue = (values, value, ...rows) => values.map((each, t) => (rows.includes(t) ? value : each));

const walk = runningTotal(times(0.02));
const fromFloor = (floor, decimals = 3) =>
  walk.map((value) => Number((value - Math.min(...walk) + floor).toFixed(decimals)));
const prices = runningTotal(noise).map((value) => Number((40 * Math.exp(value / 100)).toFixed(2)));
const everyThird = [...prices.keys()].filter((t) => t % 3 === 1);
const policyRate = [1, 0.75, 0.5, 0.25, 0.05, 0, 0, 0.5, 1.25].flatMap((rate) => Array(40).fill(rate));

/** What a reading gives, and every other reading that it suggests. */
async function attempt(content, options) {
  const suggestions = [];
  try {
    const reading = await readSeries(content, options);
    for (const [, input] of reading.warnings.join(' ').matchAll(/--input ([\w-]*\w)/g))
      suggestions.push({ input });
    return { moves: toReturns(reading).returns, suggestions };
  } catch (error) {
    expect(['WRONG_INPUT_KIND', 'INVALID_PRICE']).toContain(error.code);
    return {
      suggestions: [
        ...suggestions,
        ...error.remedy.settings.map(({ option, value }) => ({ [option]: value })),
      ],
    };
  }
}

const pnl = (name, values) => ({ name, values, right: values });
const level = (name, values) => ({ name, values, right: steps(values) });
const gapped = (value, ...rows) => ({
  name: 'Close',
  values: withValue(prices, value, ...rows),
  right: logs(prices.filter((_, t) => !rows.includes(t))),
  starts: [{}],
});

const RETURNS = ['returns', 'percent-returns', 'log-returns', 'percent-log-returns'].map((input) => ({
  input,
}));
const WRONG_STARTS = [{}, { skipNonPositive: true }, ...RETURNS];

test.each([
  ['a P&L', pnl('Desk A', times(1e4))],
  ['a vast P&L', pnl('Desk A', times(1e9))],
  ['a P&L in thousands', pnl('Desk A', times(25))],
  ['a P&L in millions', pnl('P&L (m)', times(0.8))],
  ['a tiny P&L', pnl('PnL', times(1e-4))],
  [
    'a P&L that seldom loses',
    pnl(
      'Desk A',
      times(
        1000,
        noise.map((value) => value + 1.5),
      ),
    ),
  ],
  ['a P&L with idle days', pnl('Desk A', withValue(times(500), 0, ...everyThird))],
  ['a running P&L from zero', level('Desk A', runningTotal([0, ...times(1e4)]))],
  ['a running P&L that never goes below zero', level('Desk A', times(1e6, fromFloor(0)))],
  ['a running P&L far above zero', level('Cumulative PnL', times(1e6, fromFloor(3)))],
  ['a yield through zero', level('DE10Y', fromFloor(-0.4))],
  ['a yield that touches zero', level('DGS1MO', fromFloor(0, 2))],
  ['a yield just above zero', level('DGS2', fromFloor(0.05))],
  ['a yield far above zero', level('Yield', fromFloor(4))],
  ['a spread in basis points', level('2s10s', times(100, fromFloor(-0.3, 2)))],
  ['a policy rate at zero', level('MRO', policyRate)],
  [
    'a price that once went negative',
    { ...level('WTI', withValue(times(0.4, prices), -37, 300)), starts: WRONG_STARTS.slice(0, 2) },
  ],
  ['a price of zero for no trading', gapped(0, 0, 50, 51, 52, 200, 399)],
  ['a price of zero on many days', gapped(0, ...everyThird)],
  ['a code for a missing price', gapped(-99.99, ...everyThird)],
  ['a price with a stray sign', gapped(-prices[77], 77)],
  ['a P&L taken for levels', { ...pnl('Desk A', times(1e4)), starts: [{ input: 'levels' }] }],
  ['a yield taken for changes', { ...level('DE10Y', fromFloor(-0.4)), starts: [{ input: 'changes' }] }],
])(
  '%s: every suggestion leads to the right moves',
  async (_, { name, values, right, starts = WRONG_STARTS }) => {
    const content = columnCsv(name, values);
    for (const start of starts) {
      const { suggestions } = await attempt(content, start);
      expect(suggestions, JSON.stringify(start)).not.toEqual([]);
      for (const suggestion of suggestions) {
        const label = JSON.stringify([start, suggestion]);
        const { moves } = await attempt(content, { ...start, ...suggestion });
        expect(moves, label).toBeDefined();
        // A positive level that says nothing of itself may be a price.
        expectClose(moves, suggestion.input === 'prices' ? logs(values) : right, 1e-7, 1e-9, label);
      }
    }
  },
);

test.each([
  [0.01, ['returns', 'log-returns', 'changes']],
  [1, ['percent-returns', 'percent-log-returns', 'changes']],
])('returns of size %d are offered only the kinds of that size', async (size, kinds) => {
  const content = columnCsv('ACME', times(size));
  expect((await attempt(content)).suggestions).toEqual(kinds.map((input) => ({ input })));
  for (const input of kinds) expect((await attempt(content, { input })).suggestions).toEqual([]);
});

test('ordinary prices, levels and changes draw no suggestion', async () => {
  for (const [values, input] of [
    [prices, 'prices'],
    [times(0.001, prices), 'prices'],
    [fromFloor(-0.4), 'levels'],
    [times(1e4), 'changes'],
  ])
    expect((await readSeries(columnCsv('x', values), { input })).warnings).toEqual([]);
});

test('money cannot be passed off as returns', async () => {
  const options = { input: 'percent-log-returns' };
  await expectRejection(readSeries(columnCsv('x', times(1e3)), options), 'WRONG_INPUT_KIND', /cannot be/);
  const dollars = noise.map((value) => `${value < 0 ? '-' : ''}$${Math.abs(value).toFixed(2)}`);
  await expectRejection(readSeries(columnCsv('x', dollars), options), 'WRONG_INPUT_KIND', /"changes"/);
});

test('one ruinous return among ordinary ones is no reason to change their kind', async () => {
  const reading = await readSeries(columnCsv('x', withValue(times(0.01), -1, 9)), { input: 'returns' });
  expectRefusal(() => toReturns(reading), 'INVALID_PRICE', /line 11.*Correct it/);
});

test.each([
  ['levels', 'x', withValue(prices, 0, 50), /stands for a missing value/],
  ['changes', 'Daily loss', noise, /short side/],
  ['prices', 'x', fromFloor(4).map((value) => `${value}%`), /--input levels/],
])('%s that may mislead get a warning', async (input, name, values, warning) => {
  expect((await readSeries(columnCsv(name, values), { input })).warnings).toEqual([
    expect.stringMatching(warning),
  ]);
});

test('levels keep their points, and equal moves are equal', async () => {
  const reading = await readSeries(columnCsv('x', ['1.012%', '1.005%', '0%', '-0.007%']), {
    input: 'levels',
  });
  const { returns, input } = toReturns(reading);
  expect([input, ...returns]).toEqual(['levels', -0.007, -1.005, -0.007]);
});

test('changes are aligned by adding them up, and never become returns', () => {
  const series = (input, days, values) => ({
    name: input,
    input,
    times: Float64Array.from(days, (day) => day * 864e5),
    values: Float64Array.from(values),
  });
  const both = [
    series('changes', [0, 1, 2, 3], [9, -500, 200, 7]),
    series('levels', [0, 2, 3], [1, -1, 0.5]),
  ];
  const { returns, units } = alignReturns(both, { units: 'changes' });
  expect([units, ...returns.map((each) => [...each])]).toEqual(['changes', [-300, 7], [-2, 1.5]]);
  expectRefusal(() => alignReturns(both), 'WRONG_INPUT_KIND', /units: "changes"/);
  expectRefusal(() => toReturns(both[1], { units: 'returns' }), 'WRONG_INPUT_KIND', /holds levels/);
  expectRefusal(
    () => toReturns(series('prices', [0, 1], [1, 2]), { units: 'changes' }),
    'WRONG_INPUT_KIND',
    /holds prices/,
  );
});
