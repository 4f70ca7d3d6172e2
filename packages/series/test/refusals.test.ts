import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { expectRejection } from '../../../tools/testing/expect.js';
import { priceCsv, simulateReturns, weekday } from '../../../tools/testing/markets.js';
import { readSeries } from '../src/index.js';
import { workbook, zip } from '../../../tools/testing/files.js';
import { read } from './read.js';

const table = (...rows) => `date;close\n${rows.join('\n')}\n`;
const column = (values, dateOf = weekday) =>
  table(...Array.from(values, (value, i) => `${dateOf(i)};${value}`));

describe('an ambiguous file names the line, the cause and the flag, and the flag settles it', () => {
  test.each([
    [
      table('01/02/2020;1', '01/03/2020;2'),
      'AMBIGUOUS_DATE',
      /Line 2: "01\/02\/2020" could be day first or month first.*dateOrder: "dmy"/,
      { dateOrder: 'mdy' },
      '2020-01-02=1 2020-01-03=2',
    ],
    [
      table('2020-01-02;1,234'),
      'AMBIGUOUS_NUMBER',
      /Line 2: "1,234".*decimal: ","/,
      { decimal: '.' },
      '2020-01-02=1234',
    ],
    [
      table('2020-01-02;998', '2020-01-03;1.002'),
      'AMBIGUOUS_NUMBER',
      /Line 3/,
      { decimal: ',' },
      '2020-01-02=998 2020-01-03=1002',
    ],
    [
      table('2020-01-02;1', '2020-01-02;2'),
      'DUPLICATE_DATE',
      /Line 3: 2020-01-02 is also on line 2.*duplicates: "last"/,
      { duplicates: 'last' },
      '2020-01-02=2',
    ],
    [
      table('2020-01-02;1', '2020-01-03;halted'),
      'INVALID_NUMBER',
      /Line 3: "halted".*missing: \["halted"\]/,
      { missing: ['halted'] },
      '2020-01-02=1',
    ],
    [
      'date,gold,silver\n2020-01-02,1,2\n',
      'AMBIGUOUS_COLUMN',
      /"gold", "silver".*option column/,
      { column: 'Silver' },
      '2020-01-02=2',
    ],
    [
      'date,previous close\n2020-01-02,1\n',
      'AMBIGUOUS_COLUMN',
      /No column is a closing price/,
      { column: '2' },
      '2020-01-02=1',
    ],
    [
      zip({ 'a.csv': table('2020-01-02;1'), 'b.csv': table('2020-01-02;2') }),
      'UNSUPPORTED_FILE',
      /"a.csv", "b.csv".*option sheet/,
      { sheet: 'b.csv' },
      '2020-01-02=2',
    ],
  ])('%#', async (content, code, message, options, expected) => {
    await expectRejection(read(content), code, message);
    expect(await read(content, options)).toBe(expected);
  });

  test('returns passed as prices, and prices as returns', async () => {
    const returns = simulateReturns(100);
    await expectRejection(
      read(column(returns)),
      'WRONG_INPUT_KIND',
      /looks like returns.*line \d+.*input: "percent-returns"/,
    );
    expect((await readSeries(column(returns), { input: 'percent-returns' })).values).toEqual(returns);
    await expectRejection(
      read(priceCsv({ close: returns }), { input: 'returns' }),
      'WRONG_INPUT_KIND',
      /looks like prices/,
    );
    await expectRejection(
      read(table('2020-01-02;1%'), { input: 'returns' }),
      'WRONG_INPUT_KIND',
      /input: "percent-returns"/,
    );
  });
});

test.each([
  ['a date that does not exist', table('2021-02-28;1', '2021-02-29;1'), 'INVALID_DATE', /Line 3/],
  ['a mistyped first date', table('2020-O1-02;1', '2020-01-03;1', '2020-01-06;1'), 'INVALID_DATE', /Line 2/],
  ['a mistyped last date', table('2020-01-02;1', '2020-01-03;1', '2020-0106;1'), 'INVALID_DATE', /Line 4/],
  [
    'a value with no date',
    table('2020-01-02;1', ';2', '2020-01-06;1'),
    'INVALID_DATE',
    /Line 3 has a value, but no date/,
  ],
  ['mixed date orders', table('13/01/2020;1', '14/01/2020;1', '01/15/2020;1'), 'INVALID_DATE', /Line 4/],
  ['dates in an unknown form', table('week one;1', 'week two;2'), 'INVALID_DATE', /Line 2/],
  ['mixed decimal marks', table('2020-01-02;1.5', '2020-01-03;1,5'), 'INVALID_NUMBER', /Line 3.*line 2/],
  ['mixed currencies', table('2020-01-02;$1', '2020-01-03;€1'), 'INVALID_NUMBER', /different unit/],
  ['text in a bare column', '1.5\nhalted\n1.6\n', 'INVALID_NUMBER', /Line 2/],
  [
    'an unquoted decimal comma',
    'date,close\n2020-01-02,10\n2020-01-03,10,5\n',
    'MALFORMED_ROW',
    /Line 3 has 3 fields/,
  ],
  [
    'a quote that never closes',
    'date,close,note\n2020-01-02,1,a\n2020-01-03,1,"b\n2020-01-06,1,c\n',
    'MALFORMED_ROW',
    /Line 3/,
  ],
  [
    'a row that lost its delimiter',
    table('2020-01-02;1', '2020-01-03 1.5', '2020-01-06;1'),
    'INVALID_DATE',
    /Line 3/,
  ],
  [
    'a legacy .xls',
    Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1),
    'UNSUPPORTED_FILE',
    /legacy .xls.*save it as .xlsx or CSV/,
  ],
  ['a web page', '<!DOCTYPE html><html>', 'UNSUPPORTED_FILE', /web page/],
  ['a damaged gzip', gzipSync(table('2020-01-02;1')).fill(7, 36, 40), 'UNSUPPORTED_FILE', /damaged/],
  ['an empty file', '', 'NO_DATA', /empty/],
  ['a header alone', 'date,close\n', 'NO_DATA', /No rows of numbers/],
])('%s is refused', (_, content, code, message) => expectRejection(read(content), code, message));

test('line numbers count the lines inside quoted cells', () => {
  return expectRejection(
    read('date,close,note\r\n2020-01-02,1,"a\r\nb"\r\n2020-01-03,x,c\r\n'),
    'INVALID_NUMBER',
    /Line 4/,
  );
});

test('past a limit comes a refusal', async () => {
  await expectRejection(read(`${'1,'.repeat(10_001)}\n`), 'TOO_LARGE', /columns/);
  await expectRejection(read(new Uint8Array(500_000_001)), 'TOO_LARGE', /500 MB/);
  await expectRejection(
    read(Buffer.concat(new Array(51).fill(gzipSync(Buffer.alloc(1e7))))),
    'TOO_LARGE',
    /unpacked size/,
  );
  await expectRejection(
    read(workbook({ A: [[1]] }, '<row r="1048576"><c r="ZZ1048576"><v>1</v></c></row>')),
    'TOO_LARGE',
    /cells/,
  );
});

describe('warnings', () => {
  const prices = Array.from({ length: 60 }, (_, i) => 100 + Math.sin(i));
  test.each([
    [/4-for-1 split/, column(prices.map((price, i) => (i < 30 ? price : price / 4)))],
    [/1-for-10 reverse split/, column(prices.map((price, i) => (i < 30 ? price : price * 10)))],
    [/stale, unchanged for 12 rows/, column(prices.toSpliced(20, 12, ...new Array(12).fill(100)))],
    [/gap of 31 days before 2001-03-12 \(line 32\)/, column(prices, (i) => weekday(i < 30 ? i : i + 20))],
    [/weekly, not daily/, column(prices, (i) => weekday(5 * i))],
    [/price is -3 on 2001-01-02 \(line 3\)/, column(prices.with(1, -3))],
    [/cut short/, 'date,close,volume\n2020-01-02,100.5,7\n2020-01-03,100'],
  ])('%s', async (warning, content) =>
    expect((await readSeries(content)).warnings).toEqual([expect.stringMatching(warning)]),
  );

  test('a sound file has none', async () =>
    expect((await readSeries(priceCsv({ close: simulateReturns(3000) }))).warnings).toEqual([]));
});
