import { describe, expect, test } from 'vitest';
import { nameOfSeries, readAllSeries, readSeries } from '../src/index.js';

const FIELDS = { Close: 0, High: 2, Low: -2, Open: 1 };
const closeOf = (asset, day) => 100.5 * (asset + 1) + (day % 3);
const days = Array.from({ length: 5 }, (_, i) => `2023-01-0${i + 2}`);

describe.each([
  ['7203', '6758'],
  ['LOW', 'OPEN'],
  ['LOW', 'AAPL'],
])('the tickers %s and %s', (...tickers) => {
  const columns = Object.keys(FIELDS).flatMap((field) =>
    tickers.map((ticker, asset) => ({ field, ticker, asset })),
  );
  const valueOf = ({ field, asset }, day) => closeOf(asset, day) + FIELDS[field];
  const line = (first, cellOf) => [first, ...columns.map(cellOf)].join();
  const [fields, names] = [line('Price', ({ field }) => field), line('Ticker', ({ ticker }) => ticker)];
  const rest = [line('Date', () => ''), ...days.map((day, i) => line(day, (column) => valueOf(column, i)))];
  // As JSON and Parquet name the columns of a data frame.
  const records = days.map((date, i) => ({
    date,
    ...Object.fromEntries(
      columns.map((column) => [`('${column.field}', '${column.ticker}')`, valueOf(column, i)]),
    ),
  }));

  test.each([
    ['below the fields', [fields, names, ...rest].join('\n')],
    ['above the fields', [names, fields, ...rest].join('\n')],
    ['in tuples', JSON.stringify(records)],
  ])('name their series %s', async (_, text) => {
    const all = await readAllSeries(text);
    expect(all.map(({ name, values, ranges }) => [name, values[0], ranges.high[0], ranges.low[0]])).toEqual([
      [tickers[0], 100.5, 102.5, 98.5],
      [tickers[1], 201, 203, 199],
    ]);
    for (const option of ['ticker', 'column'])
      expect((await readSeries(text, { [option]: tickers[0] })).values[0]).toBe(100.5);
  });
});

test('a file is named without its formats, and keeps the dots of a ticker', () => {
  expect(['BRK.B.CSV.gz', 'VOD.L', '.csv'].map(nameOfSeries)).toEqual(['BRK.B', 'VOD.L', '.csv']);
});
