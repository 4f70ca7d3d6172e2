import { describe, expect, test } from 'vitest';
import { normalSource, weekday } from '../../../tools/testing/markets.js';
import { readAllSeries, readSeries } from '../src/index.js';
import { simulateBars, toCsv } from './bars.js';

const BAR = ['open', 'high', 'low', 'close'];
const bars = simulateBars(300);
const columnsOf = async (content) => (await readAllSeries(content)).map(({ column }) => column);
const table = (header, rowOf, days = bars) =>
  `${header}\n${days.map((day, i) => `${day.date},${rowOf(day, i)}\n`).join('')}`;

describe('one asset', () => {
  test.each([1, 2, 3])('in twelve rows, seed %i', async (seed) => {
    const days = simulateBars(12, seed, { gap: 0.2 });
    const { values } = await readSeries(toCsv(days, ['date', 'close', 'open', 'high', 'low', 'volume']));
    expect([...values]).toEqual(days.map(({ close }) => close));
  });

  test('without a header, however crude its bars', async () => {
    const days = bars.map(({ date, close }) => ({
      date,
      open: close * 0.998,
      high: close * 1.01,
      low: close * 0.99,
      close,
    }));
    const { values, ranges } = await readSeries(toCsv(days, ['date', ...BAR], null));
    expect([values[7], ranges.high[7]]).toEqual([days[7].close, days[7].high]);
  });

  test('is no portfolio if its high and low are a fixed share of its close', async () => {
    const normal = normalSource(5);
    const rowOf = ({ close }) => [1 + 0.003 * normal(), 1.01, 0.99, 1].map((scale) => close * scale);
    expect(await columnsOf(table('date,жа,жб,жв,жг', rowOf))).toEqual(['жг']);
  });

  test('beside its net assets and its change', async () => {
    const fund = table('日付,基準価額,純資産,前日比', (day) => [day.close, day.capitalisation, day.change]);
    expect(await columnsOf(fund)).toEqual(['基準価額']);
  });

  test('beside a ticker and a count of shares', async () => {
    expect(await columnsOf(table('date,ticker,PRC,SHROUT', ({ close }) => ['A', close, 5000]))).toEqual([
      'PRC',
    ]);
  });

  test('is refused if it has no dates and runs backwards', async () => {
    await expect(readAllSeries(toCsv(bars.toReversed(), BAR))).rejects.toThrow(/newest first/);
  });
});

describe('several assets', () => {
  test.each([
    ['funds on one index', [1, 1.003, 0.997, 1.001], 0.0005],
    ['classes of a share', [1, 1.01], 0.004],
  ])('%s', async (_, scales, noise) => {
    const normal = normalSource(5);
    const names = scales.map((_, i) => `F${i}`);
    const rowOf = ({ close }) => scales.map((scale) => (close * scale * (1 + noise * normal())).toFixed(2));
    expect(await columnsOf(table(`date,${names}`, rowOf))).toEqual(names);
  });

  test('of which one follows another by a day, in a short table', async () => {
    const other = simulateBars(40, 2, { start: 40 });
    const rowOf = ({ close, open }, i) => [close, open, other[i].close];
    expect(await columnsOf(table('date,A,B,C', rowOf, bars.slice(0, 40)))).toEqual(['A', 'B', 'C']);
  });

  test('a price of a few ticks is no volume', async () => {
    const normal = normalSource(5);
    const content = table('date,A,B', ({ close }) => [close, normal() > 0 ? 0.02 : 0.03]);
    expect(await columnsOf(content)).toEqual(['A', 'B']);
  });

  test('one that is left out for its name gets a note', async () => {
    const other = simulateBars(300, 2, { start: 40 });
    const { notes } = await readSeries(
      table('date,Close Brothers,Barclays', ({ close }, i) => [close, other[i].close]),
    );
    expect(notes.join()).toMatch(/Barclays.* left out because of the name/);
  });
});

describe('dates that run backwards', () => {
  // The turn of the Persian year, after a leap day.
  const days = Array.from({ length: 40 }, (_, i) => Date.UTC(2021, 3, 10 - i));
  const written = (write) => `ж;Close\n${days.map((day, i) => `${write(day)};${100 + (i % 7)}\n`).join('')}`;
  const inLocale = (locale, dateStyle) =>
    new Intl.DateTimeFormat(locale, { dateStyle, timeZone: 'UTC' }).format;
  const compact = (shift) => (day) =>
    Number(new Date(day).toISOString().slice(0, 10).replaceAll('-', '')) + 1e4 * shift;

  test.each([
    ['Arabic digits', inLocale('ar-EG', 'short')],
    ['Bengali months', inLocale('bn', 'long')],
    ['the Persian calendar', inLocale('fa-IR', 'short')],
    ['Korean short years', inLocale('ko', 'short')],
    ['Bulgarian', inLocale('bg', 'medium')],
    ['compact Taiwanese', compact(-1911)],
    ['compact Thai', compact(543)],
  ])('are read in %s', async (_, write) => {
    expect([...(await readSeries(written(write))).times]).toEqual(days.toReversed());
  });

  test.each([
    ['lunar years', (day) => `1442/08/${1 + new Date(day).getUTCDay()}`, /lunar/],
    [
      'days without a year',
      (day) =>
        weekday(days.length - days.indexOf(day))
          .slice(5)
          .split('-')
          .reverse()
          .join('.'),
      /seems to hold the dates/,
    ],
  ])('are refused as %s', async (_, write, message) => {
    await expect(readSeries(written(write))).rejects.toThrow(message);
  });
});

describe("a series that walks through another calendar's years stays Western", () => {
  const iso = (time) => new Date(time).toISOString().slice(0, 10);
  const dotted = (time) => iso(time).split('-').reverse().join('.');
  const monthEnds = (first, last) =>
    Array.from({ length: 12 * (last - first) }, (_, i) => Date.UTC(first, i + 1, 0));

  test.each([
    [1290, 1320],
    [1400, 1510],
    [2400, 2500],
    [2600, 2700],
  ])('from %i to %i', async (first, last) => {
    const times = monthEnds(first, last);
    for (const write of [iso, dotted])
      for (const rows of [times, times.toReversed()]) {
        const text = `date,close\n${rows.map((time, i) => `${write(time)},${100 + (i % 7)}\n`).join('')}`;
        const series = await readSeries(text);
        expect([...series.times]).toEqual(times);
        expect(series.notes.join()).not.toMatch(/Persian/);
      }
  });
});
