import { describe, expect, test } from 'vitest';
import { weekday } from '../../../tools/testing/markets.js';
import { readSeries } from '../src/index.js';
import { simulateBars, toCsv } from './bars.js';

const bars = simulateBars(200);
const closes = bars.map(({ close }) => close);

describe('a jump is called a split only on evidence', () => {
  const warningsOf = async (rows, fields = ['date', 'close']) =>
    (await readSeries(toCsv(rows, fields, String))).warnings;
  const scaled = (factorOf) =>
    bars.map((bar, day) => ({
      ...bar,
      ...Object.fromEntries(['high', 'low', 'close'].map((field) => [field, bar[field] * factorOf(day)])),
    }));
  const halved = scaled((day) => (day < 100 ? 1 : 0.5));

  test('halving overnight, in calm days', async () =>
    expect(await warningsOf(halved, ['date', 'high', 'low', 'close'])).toEqual([
      expect.stringMatching(/2-for-1 split/),
    ]));

  test.each([
    [
      'a fall that was traded through',
      halved.with(100, { ...halved[100], high: closes[99] }),
      ['date', 'high', 'low', 'close'],
    ],
    [
      'a fall among wild days',
      scaled((day) => (day < 100 ? 1 : 0.5) * (Math.abs(day - 100) < 8 && day % 3 === 2 ? 1.15 : 1)),
      undefined,
    ],
    ['a fall by no usual ratio', scaled((day) => (day < 100 ? 1 : 0.58)), undefined],
  ])('%s is a large move', async (_, rows, fields) => {
    const [warning, ...others] = await warningsOf(rows, fields);
    expect([warning, others]).toEqual([expect.stringMatching(/^(?!.*split).*a large move/), []]);
  });

  test('one wrong row is a misprint', async () =>
    expect(await warningsOf(scaled((day) => (day === 100 ? 10 : 1)))).toEqual([
      expect.stringMatching(/misprint/),
    ]));
});

test.each([true, false])(
  'rows for days when the market was shut are warned of, with ranges %s',
  async (ranges) => {
    const rows = bars.flatMap((bar, day) => {
      const saturday = new Date(Date.parse(weekday(day)) + 86_400_000).toISOString().slice(0, 10);
      return day % 5 === 4
        ? [bar, { date: saturday, high: bar.close, low: bar.close, close: bar.close }]
        : bar;
    });
    expect(
      (await readSeries(toCsv(rows, ['date', 'high', 'low', 'close'], String), { ranges })).warnings,
    ).toEqual([expect.stringMatching(/^40 flat rows, from 2001-01-06/)]);
  },
);

test('spaces where a tab belongs are mended', async () => {
  const content = 'date\tclose\tvolume\n2020-01-02\t1.5\t7\n2020-01-03     2.5\t\t8\n2020-01-06\t3.5\t9\n';
  expect([...(await readSeries(content)).values]).toEqual([1.5, 2.5, 3.5]);
});

test("a formula's error among the prices is a missing value", async () => {
  const { values, skipped } = await readSeries('date,close\n2020-01-02,1.5\n2020-01-03,#DIV/0!\n');
  expect([[...values], skipped]).toEqual([[1.5], [{ reason: 'missing', count: 1, firstLine: 3 }]]);
});
