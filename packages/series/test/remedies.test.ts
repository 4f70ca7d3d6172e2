import { describe, expect, test } from 'vitest';
import { readSeries } from '../src/index.js';
import { foreign, simulateBars, toCsv } from './bars.js';

const bars = simulateBars(200);
const closes = bars.map(({ close }) => close);
const csv = (rows) => toCsv(rows, ['date', 'close'], String);

/** What each setting in the refusal leads to. A choice of column is taken from the names that it quotes. */
async function follow(content) {
  const { remedy } = await readSeries(content).then(
    () => expect.unreachable('it was read'),
    (error) => error,
  );
  const quoted = [...remedy.advice.matchAll(/"(.*?)"/g)].map(([, name]) => name);
  const choices = (remedy.settings ?? []).flatMap(({ option, value }) =>
    (value === undefined ? quoted : [value]).map((each) => ({ [option]: each })),
  );
  return Promise.all(choices.map(async (options) => [...(await readSeries(content, options)).values]));
}

describe('each suggestion leads to the right series', () => {
  test('a restated row', async () => {
    expect(await follow(csv([...bars, { ...bars[9], close: 99 }]))).toEqual([closes, closes.with(9, 99)]);
  });

  test.each([
    ['two shares with no ticker', [...bars, ...simulateBars(200, 2)]],
    ['two shares that overlap a little', [...bars, ...simulateBars(400, 2, { start: 20 }).slice(190)]],
    ['days that have only their month', bars.map((bar) => ({ ...bar, date: bar.date.slice(0, 7) }))],
  ])('%s have none, and a choice made all the same is warned of', async (_, rows) => {
    expect(await follow(csv(rows))).toEqual([]);
    expect((await readSeries(csv(rows), { duplicates: 'last' })).warnings[0]).toMatch(/mixes them/);
  });

  test('an order of dates that would shuffle the rows is not offered', async () => {
    const rows = closes
      .slice(0, 36)
      .map((close, i) => ({ date: `${(i % 12) + 1}/${Math.floor(i / 12) + 1}/2020`, close }));
    expect(await follow(csv(rows))).toEqual([closes.slice(0, 36)]);
  });

  test('nor a decimal mark that would make a crash', async () => {
    expect(await follow('date;close\n2020-01-02;998\n2020-01-03;1.002\n')).toEqual([[998, 1002]]);
  });

  test('nor a volume for a price', async () => {
    expect(await follow(toCsv(bars, ['date', 'volume', 'open'], String))).toEqual([
      bars.map(({ open }) => open),
    ]);
  });

  test('nor a high, where two closes are in doubt', async () => {
    const rows = bars.map((bar) => ({ ...bar, last: Math.min(bar.high, bar.close + 0.01) }));
    const results = await follow(toCsv(rows, ['date', 'open', 'high', 'low', 'close', 'last'], foreign));
    expect(results.sort()).toEqual([closes, rows.map(({ last }) => last)].sort());
  });

  test('a word for no price', async () => {
    expect(await follow(csv(bars.with(5, { ...bars[5], close: 'halted' })))).toEqual([
      closes.toSpliced(5, 1),
    ]);
  });
});
