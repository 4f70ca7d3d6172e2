// Files on which more was once assumed of a format or a library than it promises.
import { formatTimes, readAllSeries, readSeries } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { readReference } from './reference.js';

const bytesOf = (name) => readReference(`cases/${name}`);
const load = (name, options) => readSeries(bytesOf(name), options);

test('percent formats are read as percent signs are', async () => {
  const [workbook, text] = await Promise.all(
    ['xlsx', 'csv'].map((kind) => load(`readers/pctvol.${kind}`, { input: 'percent-returns' })),
  );
  // The two files were rounded apart, and differ by one in the last digit at most.
  const gaps = Array.from(text.values, (value, i) => Math.round(1000 * Math.abs(workbook.values[i] - value)));
  expect([workbook.values.length, Math.max(...gaps)]).toEqual([300, 1]);
});

test.each([
  ['swallow.csv', /^Line 1502: a quotation mark/],
  ['cut.csv', /^Line 3001: a quotation mark/],
  ['formuladates.xlsx', /^Line 3: .*recalculate/],
])('%s is refused', async (name, message) => {
  await expect(load(`readers/${name}`)).rejects.toThrow(message);
});

test.each([
  ['sydney-epochs.csv', 400, '2023-01-02', '12345'],
  ['readers/london-utc.csv', 300, '2023-01-02', '12345'],
  ['readers/riyadh.parquet', 300, '2023-01-01', '01234'],
  ['readers/times.xlsx', 300, '2023-01-02', '12345'],
  ['readers/m1904compact.xlsx', 300, '2023-01-02', '12345'],
  ['readers/hiddenonly.xlsx', 9, '2023-01-02', '12345'],
  ['readers/cur_de2.csv', 60, '2012-01-02', '12345'],
  ['readers/attrsinf.parquet', 300, '2023-01-02', '12345'],
  ['histdata.csv', 60, '2024-01-02T17:00:00', '2'],
])('%s has %i rows from %s', async (name, count, first, weekdays) => {
  const { times } = await load(name);
  expect([times.length, formatTimes(times)[0]]).toEqual([count, first]);
  expect([...new Set(Array.from(times, (time) => new Date(time).getUTCDay()))].sort().join('')).toBe(
    weekdays,
  );
});

test.each([
  ['mergedticker.xlsx', 'AAA', 'BBB'],
  ['ynum.parquet', '7203', '6758'],
  ['yLOW.parquet', 'LOW', 'OPEN'],
])('%s has all the prices of %s and %s', async (name, ...tickers) => {
  const all = await readAllSeries(bytesOf(`readers/${name}`));
  expect(all.map((series) => [series.name, series.values.length])).toEqual(
    tickers.map((each) => [each, 300]),
  );
  expect((await load(`readers/${name}`, { ticker: tickers[0] })).values).toEqual(all[0].values);
});
