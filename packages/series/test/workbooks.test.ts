import { describe, expect, test } from 'vitest';
import { workbook } from '../../../tools/testing/files.js';
import { readAllSeries, readSeries } from '../src/index.js';
import { settle } from '../src/options.js';
import { openGrid } from '../src/read.js';
import { read } from './read.js';

const days = ['2023-01-02', '2023-01-03', '2023-01-04'];
const dates = days.map((day) => new Date(day));
const prices = [101.5, 102.5, 100.5];
const expected = '2023-01-02=101.5 2023-01-03=102.5 2023-01-04=100.5';
const table = (header, rowAt) => [header, ...days.map((_, i) => rowAt(i))];
const plain = table(['Date', 'Close'], (i) => [dates[i], prices[i]]);
const sheet = (rows, options?) => workbook({ Data: rows }, '', options);
const cellsOf = async (bytes) =>
  (await openGrid(bytes, settle({}), [], false)).head.map(({ cells }) => cells);
const closes = async (bytes) => (await readAllSeries(bytes)).map(({ name, values }) => [name, ...values]);

describe('formats', () => {
  const returns = [-0.02177, 0.07795000000000001, 0.01];
  const text = `Date,Return %\n${days[0]},−2.177%\n${days[1]},7.795%\n${days[2]},1%\n`;
  test.each([9, 10, '0.000%', '+0.0%;[Red]-0.0%', '#,##0.00\\ %'])('%s is a percentage', async (format) => {
    const bytes = sheet(table(['Date', 'Return %'], (i) => [dates[i], { value: returns[i], format }]));
    const options = { input: 'percent-returns' };
    expect(await read(bytes, options)).toBe(await read(text, options));
  });

  test.each([
    [0.035, 10, '3.5%'],
    [0.03125, 10, '3.1250%'],
    [3.5, '0.0"%"', '3.5%'],
    [3.5, '0.0_%', 3.5],
    [3.5, '[Red]0.0 "days"', 3.5],
    [3.5, 'General', 3.5],
    [44928, 'yyyymmdd', '2023-01-02'],
    [44928, '[$-804]yyyy"年"m"月"d"日";@', '2023-01-02'],
    [44928.6666667, 'yyyy-mm-dd hh:mm:ss.000', '2023-01-02T16:00:00'],
    [44928.99999999998, 22, '2023-01-03'],
  ])('%s as %s is %s', async (value, format, cell) =>
    expect(await cellsOf(sheet([['A', { value, format }, 1]]))).toEqual([['A', cell, 1]]),
  );

  test.each([22, 0])('23:59:59.999 keeps its day in format %s', async (format) => {
    const rows = table(['Date', 'Close'], (i) => [{ value: 44928.99999998842 + i, format }, prices[i]]);
    expect(await read(sheet(rows))).toBe(expected);
  });

  test.each([14, 'yyyymmdd', 0])('days count from 1904 in format %s', async (format) => {
    const rows = table(['Date', 'Close'], (i) => [{ value: 43466 + i, format }, prices[i]]);
    expect(await read(sheet(rows, { settings: '<workbookPr date1904="true"/>' }))).toBe(expected);
  });
});

describe('merged cells', () => {
  const both = (a, b) => [
    [String(a), ...prices],
    [String(b), ...prices.map((price) => 2 * price)],
  ];
  test.each([
    ['AAA', 'BBB'],
    [7203, 6758],
  ])('the ticker %s names each row beside it', async (...tickers) => {
    const rows = tickers.flatMap((name, k) =>
      dates.map((date, i) => [i ? null : name, date, (k + 1) * prices[i]]),
    );
    const bytes = sheet([['Ticker', 'Date', 'Close'], ...rows], { merged: ['A2:A4', 'A5:A7'] });
    expect(await closes(bytes)).toEqual(both(...tickers));
  });

  test('a heading names each column below it, and a title none', async () => {
    const rows = table(['Date', 'Open', 'Close', 'Open', 'Close'], (i) => [
      dates[i],
      100,
      prices[i],
      200,
      2 * prices[i],
    ]);
    const bytes = sheet([['Shares'], [null, 'AAA', null, 'BBB'], ...rows], {
      merged: ['A1:E1', 'B2:C2', 'D2:E2'],
    });
    expect(await closes(bytes)).toEqual(both('AAA', 'BBB'));
  });

  test('an amount is not repeated', async () => {
    const rows = [['Symbol', 'Value'], ['AAA', 500], ['BBB']];
    expect((await cellsOf(sheet(rows, { merged: ['B2:B3'] })))[2]).toEqual(['BBB', '']);
  });
});

describe('formulas without saved values', () => {
  const unsaved = { formula: 'A1+1' };
  test.each([
    ['dates', 3, table(['Date', 'Close'], (i) => [i ? unsaved : dates[i], prices[i]])],
    ['prices', 2, table(['Date', 'Close'], (i) => [dates[i], unsaved])],
    ['the last price', 4, table(['Date', 'Close'], (i) => [dates[i], i < 2 ? prices[i] : unsaved])],
    ['adjusted prices', 2, table(['Date', 'Close', 'Adj Close'], (i) => [dates[i], prices[i], unsaved])],
    ['one asset of two', 2, table(['Date', 'AAA', 'BBB'], (i) => [dates[i], prices[i], unsaved])],
  ])('%s are refused', async (_, line, rows) => {
    await expect(readAllSeries(sheet(rows))).rejects.toThrow(new RegExp(`^Line ${line}: .*recalculate`));
  });

  test('a position is refused, and a total is not', async () => {
    const endingIn = (label) =>
      cellsOf(
        sheet([
          ['Symbol', 'Quantity'],
          ['AAA', 5],
          [label, unsaved],
        ]),
      );
    await expect(endingIn('BBB')).rejects.toThrow(/^Line 3: .*recalculate/);
    expect((await endingIn('Total'))[2]).toEqual(['Total', '']);
  });

  test('zeros that stand in for results are refused', async () => {
    const rows = table(['Date', 'Close'], (i) => [dates[i], { ...unsaved, value: 0 }]);
    await expect(read(sheet(rows, { settings: '<calcPr fullCalcOnLoad="1"/>' }))).rejects.toThrow(
      'recalculate',
    );
  });

  test('saved values are read', async () => {
    const rows = table(['Date', 'Close'], (i) => [dates[i], { ...unsaved, value: prices[i] }]);
    expect(await read(sheet(rows, { settings: '<calcPr fullCalcOnLoad="1"/>' }))).toBe(expected);
  });

  test('a total, or a column that is not read, does no harm', async () => {
    const bytes = sheet([
      ...table(['Date', 'Close', 'Return'], (i) => [dates[i], prices[i], unsaved]),
      ['Mean', unsaved],
    ]);
    expect(await read(bytes)).toBe(expected);
    await expect(read(bytes, { column: 'Return', input: 'percent-returns' })).rejects.toThrow('recalculate');
  });
});

describe('hidden sheets', () => {
  const Old = [plain[0], ...Array.from({ length: 60 }, (_, i) => [new Date(i * 864e5), 50 + i / 4])];
  test('give way to a smaller table in sight, unless asked for', async () => {
    const bytes = workbook({ Old, Data: plain }, '', { hidden: ['Old'] });
    expect(await read(bytes)).toBe(expected);
    expect((await readSeries(bytes, { sheet: 'Old' })).values).toHaveLength(60);
  });

  test('are read with a note if no other holds a table', async () => {
    const bytes = workbook({ Cover: [['Prices'], ['Version', 2]], Old }, '', { hidden: ['Old'] });
    expect((await readSeries(bytes)).notes).toContain('sheet "Old", which is hidden');
  });
});
