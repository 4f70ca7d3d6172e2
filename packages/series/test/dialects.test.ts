import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  describeReading,
  listColumns,
  readAllSeries,
  readAllTables,
  readSeries,
  readTable,
} from '../src/index.js';
import { encode, workbook, zip } from '../../../tools/testing/files.js';
import { uniformSource } from '../../../tools/testing/markets.js';
import { read } from './read.js';

const CLEAN = 'date,close\n2020-03-12,10.5\n2020-03-13,11.25\n';
const EXPECTED = '2020-03-12=10.5 2020-03-13=11.25';
const dated = (...values) => `date;close\n${values.map((value, i) => `2020-03-1${i};${value}\n`).join('')}`;

describe('bytes', () => {
  test.each([
    ['a byte-order mark', `\uFEFF${CLEAN}`],
    ['UTF-16 with a mark', encode(`\uFEFF${CLEAN}`, 'utf-16le')],
    ['big-endian UTF-16 without one', encode(CLEAN, 'utf-16be')],
    ['Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['no last line end', CLEAN.trim()],
    ['gzip', gzipSync(CLEAN)],
    ['a zip with clutter', zip({ 'a/prices.csv': CLEAN, '__MACOSX/._prices.csv': 'x', 'README.txt': 'x' })],
    ['an ArrayBuffer', new Uint8Array(Buffer.from(CLEAN)).buffer],
    [
      'windows-1252 with euros',
      encode(
        'Datum;Eröffnung;Schluss\n12. März 2020;1 €;10,5 €\n13. März 2020;1 €;11,25 €\n',
        'windows-1252',
      ),
    ],
    [
      'windows-1250',
      encode('Data;Otwarcie;Zamknięcie\n2020-03-12;1;10,5 zł\n2020-03-13;1;11,25 zł\n', 'windows-1250'),
    ],
  ])('%s', async (_, content) => expect(await read(content)).toBe(EXPECTED));

  test('a workbook is read from the sheet with the data', async () => {
    const data = [
      ['Prices'],
      [],
      ['Date', 'Close'],
      [new Date('2020-03-12'), 10.5],
      [new Date('2020-03-13'), '11,25'],
      [new Date('2020-03-16'), null],
    ];
    const notes = [['Source'], ['A note', 2020]];
    expect(await read(workbook({ Notes: notes, Data: data }))).toBe(EXPECTED);
    expect(
      await read(
        workbook({
          A: [
            ['date', 'close'],
            [43902, 1.234],
          ],
          B: data,
        }),
        { sheet: 'A' },
      ),
    ).toBe('2020-03-12=1.234');
  });
});

describe('layout', () => {
  test.each([
    ...[';', '\t', '|', ', ', '   '].map((delimiter) => [
      `the delimiter ${JSON.stringify(delimiter)}`,
      CLEAN.replaceAll(',', delimiter),
    ]),
    ['a declared delimiter', `sep=;\n${CLEAN.replaceAll(',', ';')}`],
    ['titles, one with a stray quote', `"Best prices, 2020\nDownloaded,2020-04-01\n2020-04-01,2\n\n${CLEAN}`],
    ['a note under the header', CLEAN.replace('\n', '\n# in euros\n')],
    ['three header rows', 'Price,Close,High\nTicker,X,X\nDate,,\n2020-03-12,10.5,12\n2020-03-13,11.25,12\n'],
    ['a header cell on two lines', 'Date,Close,"Adj\nClose"\n2020-03-12,1,10.5\n2020-03-13,1,11.25\n'],
    ['footers and a total', `${CLEAN}\nAverage,10.875\n,21.75\nSource: the exchange\n`],
    ['a repeated header', CLEAN.replace('5\n', '5\ndate,close\n')],
    ['empty and ragged rows', 'date,close,volume,\n\n2020-03-12,10.5\n,,\n2020-03-13,11.25,7,,\n'],
    ['no header', CLEAN.slice(11)],
    ['no header, with bars', '2020.03.12,00:00,10,11,9,10.5,3\n2020.03.13,00:00,10.5,12,10,11.25,4\n'],
    ['the date last', 'close,date\n10.5,2020-03-12\n11.25,2020-03-13\n'],
    ['row numbers from pandas', ',date,X\n0,2020-03-12,10.5\n1,2020-03-13,11.25\n'],
    ['row names from R', '"date" "close"\n"1" "2020-03-12" 10.5\n"2" "2020-03-13" 11.25\n'],
    ['newest first', 'date,close\n2020-03-13,11.25\n2020-03-12,10.5\n'],
    ['a second table', ',close\n20200312,10.5\n20200313,11.25\n\nYearly\n,close\n2019,1\n2020,2\n'],
  ])('%s', async (_, content) => expect(await read(content)).toBe(EXPECTED));

  test('one bare column', async () => {
    for (const content of ['10.5\n11.25\n', 'close\n10,5\n11,25\n', '10,5\nNA\n11,25\n'])
      expect(await read(content)).toBe('10.5 11.25');
  });

  test('a long table has a series per ticker, whatever that column is called', async () => {
    const rows = '2020-03-12,A,1\n2020-03-12,B,10.5\n2020-03-13,A,2\n2020-03-13,B,11.25\n';
    expect(await read(`date,ticker,close\n${rows}`, { column: 'b' })).toBe(EXPECTED);
    expect(await read(`date,fund,close\n${rows}`, { column: 'close', ticker: 'B' })).toBe(EXPECTED);
    expect((await readAllSeries(`date,symbol,close\n${rows}`)).map(({ name }) => name)).toEqual(['A', 'B']);
  });

  test('a wide table has a series per column, and a bad one does not stop the rest', async () => {
    const all = await readAllSeries(
      'date,Gold price,Silver,Tin\n2020-03-12,1,2,3\n2020-03-13,1.1,x,\n2020-03-16,1.2,2,3.1\n',
    );
    expect(all.map((each) => [each.name, each.error?.code ?? each.values.length])).toEqual([
      ['Gold price', 3],
      ['Silver', 'INVALID_NUMBER'],
      ['Tin', 2],
    ]);
    expect(
      await read(
        'Price,Close,Close,Open,Open\nTicker,A,B,A,B\n2020-03-12,1,10.5,3,4\n2020-03-13,1,11.25,3,4\n',
        { column: 'B' },
      ),
    ).toBe(EXPECTED);
  });

  test('a column may be empty for its first hundreds of rows', async () => {
    const rows = Array.from(
      { length: 400 },
      (_, i) => `${new Date(Date.UTC(2019, 0, 1 + i)).toISOString().slice(0, 10)},1,`,
    );
    const content = `date,old,new\n${rows.join('\n')}\n2020-03-12,1,10.5\n2020-03-13,1,11.25\n`;
    expect(await read(content, { column: 'new' })).toBe(EXPECTED);
    expect(await readAllSeries(content)).toHaveLength(2);
  });

  test('a table of anything keeps its rows side by side', async () => {
    const content = 'date,return,ES,note\n2020-03-13,-1,Infinity,b\n2020-03-12,,2,a\n';
    expect((await readTable(content)).columns.map(({ name, values }) => [name, ...values])).toEqual([
      ['return', NaN, -1],
      ['ES', 2, Infinity],
    ]);
    expect(await listColumns(CLEAN)).toEqual(['close']);
  });

  test('a long table is one table for each desk, with its units and its faults', async () => {
    const rows = ['12;A;$ -;2%;1', '12;B;($1.5k);25 bp;x', '13;A;$2;-inf;2', '13;B;$3;1%;3'];
    const content = `date;desk;pnl;VaR;use\n${rows.map((row) => `2020-03-${row}\n`).join('')}`;
    const [a, b] = await readAllTables(content);
    expect([a.keys, ...a.columns.map(({ values }) => [...values])]).toEqual([
      ['A'],
      [0, 2],
      [2, -Infinity],
      [1, 2],
    ]);
    expect(b.columns).toMatchObject([
      { unit: '$', values: Float64Array.of(-1500, 3) },
      { unit: '%', values: Float64Array.of(0.25, 1) },
      { error: { code: 'INVALID_NUMBER', line: 3 } },
    ]);
    await expect(readTable(content)).rejects.toMatchObject({ code: 'AMBIGUOUS_COLUMN' });
    await expect(readTable(content, { ticker: 'b' })).rejects.toMatchObject({ line: 3 });
  });
});

describe('numbers', () => {
  test.each([
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1 234,5', 1234.5],
    ['1\u202F234,5', 1234.5],
    ["1'234.5", 1234.5],
    ['1’234.5', 1234.5],
    ['1,23,456.5', 123456.5],
    ['1.234.567', 1234567],
    ['$1,234.50', 1234.5],
    ['1234,5 zł', 1234.5],
    ['USD 12.5', 12.5],
    ['0,123', 0.123],
    ['1.5E+3', 1500],
    ['.5', 0.5],
    ['="12.5"', 12.5],
    ['−1,5', -1.5],
    ['(1.5)', -1.5],
    ['($1.5)', -1.5],
    ['-$1.5', -1.5],
    ['1.5-', -1.5],
    ['+1,5%', 1.5],
    ['1.234', 1.234],
  ])('%s is %f', async (text, value) => expect(await read(dated(text))).toBe(`2020-03-10=${value}`));

  test('the whole column, and then the whole table, decides what 1,234 is', async () => {
    expect(await read(dated('1,234', '999.5'))).toBe('2020-03-10=1234 2020-03-11=999.5');
    expect(await read(dated('1.234', '999,5'))).toBe('2020-03-10=1234 2020-03-11=999.5');
    expect(await read('date;open;close\n2020-03-10;1,2;1,234\n')).toBe('2020-03-10=1.234');
  });

  test('plain numbers read to the last bit as the language reads them', async () => {
    const uniform = uniformSource(4);
    const texts = Array.from({ length: 5000 }, (_, i) =>
      (10 ** (9 * uniform() - 2) + 1).toFixed(1 + (i % 12)),
    );
    expect([...(await readSeries(`close\n${texts.join('\n')}\n`)).values]).toEqual(texts.map(Number));
  });

  test('missing values are skipped and counted', async () => {
    const reading = await readSeries(dated('null', 'N/A', '.', '-', '', '#N/A', 'closed', 5), {
      missing: ['closed'],
    });
    expect(reading).toMatchObject({
      values: Float64Array.of(5),
      lines: Int32Array.of(9),
      skipped: [{ reason: 'missing', count: 7, firstLine: 2 }],
    });
  });
});

describe('dates', () => {
  test.each([
    '2020/03/1#',
    '2020.3.1#',
    '2020031#',
    '1#.03.2020',
    '1#/03/2020',
    '03/1#/2020',
    '3/1#/20',
    '1#-03-20',
    '20-03-1#',
    '1#032020',
    '1#-Mar-20',
    '1#MAR2020',
    '"Mar 1#, 2020"',
    '"Thursday, March 1#th, 2020"',
    '1# marca 2020',
    '1#. März 2020',
    '1# mars 2020',
    '1# de marzo de 2020',
    '2020-03-1# 16:00:00',
    '2020-03-1#T23:30:00-05:00',
    '2020-03-1# 00:00:00+09:00',
    '3/1#/2020 4:00 PM',
    '4390#',
  ])('%s', async (form) =>
    expect(await read(`date,close\n${form.replace('#', 2)},10.5\n${form.replace('#', 3)},11.25\n`)).toBe(
      EXPECTED,
    ),
  );

  test.each([1, 1e3, 1e6, 1e9])('epoch numbers times %i', async (unit) => {
    expect(
      await read(`time,close\n${1583971200n * BigInt(unit)},10.5\n${1584057600n * BigInt(unit)},11.25\n`),
    ).toBe(EXPECTED);
  });

  test.each([
    'Jan. 2020|Févr. 2020',
    '2020-01|2020-02',
    '202001|202002',
    '01/2020|02/2020',
    'sty 2020|lut 2020',
    'Jan-20|Feb-20',
    '2020M01|2020M02',
  ])('a month stands as its first day: %s', async (pair) => {
    expect(await read(`date,close\n${pair.replace('|', ',1\n')},2\n`)).toBe('2020-01-01=1 2020-02-01=2');
  });

  test('two-digit years run on across a century and past 1969', async () => {
    expect(await read('date,close\n12/31/55,1\n12/31/79,1\n12/31/99,1\n12/31/20,1\n')).toBe(
      '1955-12-31=1 1979-12-31=1 1999-12-31=1 2020-12-31=1',
    );
  });

  test('intraday rows keep their times, in UTC if an offset is given', async () => {
    expect(await read('<DATE>,<TIME>,<CLOSE>\n20200312,090000,1\n20200312,093000,2\n')).toBe(
      '2020-03-12T09:00:00=1 2020-03-12T09:30:00=2',
    );
    expect(await read('date,close\n2020-10-25 02:30+02:00,1\n2020-10-25 02:30+01:00,2\n')).toBe(
      '2020-10-25T00:30:00=1 2020-10-25T01:30:00=2',
    );
  });

  test('from and to include their whole period', async () => {
    expect(await read(`${CLEAN}2020-04-01,oops\n2019-12-31,1\n`, { from: '2020', to: '2020-03' })).toBe(
      EXPECTED,
    );
  });
});

test.each([
  ['Close,Adj Close,Volume', 'Adj Close'],
  ['Prev Close,Open,Close', 'Close'],
  ['Previous Close,Last,Change %', 'Last'],
  ['Price,Open,Vol.', 'Price'],
  ['Kurs odniesienia,Kurs otwarcia,Kurs zamknięcia', 'Kurs zamknięcia'],
  ['Vortag,Schlusskurs,Umsatz', 'Schlusskurs'],
  ['Clôture veille,Clôture,Ouverture', 'Clôture'],
  ['Cierre anterior,Cierre,Cierre ajustado', 'Cierre ajustado'],
  ['adjOpen,adjClose,close', 'adjClose'],
  ['SPY.Close,SPY.Volume,SPY.Adjusted', 'SPY.Adjusted'],
  ['Open,Volume,ACME', 'ACME'],
  ['o,c,h,l', 'c'],
  ['Unadjusted Close,Adjusted Close,High', 'Adjusted Close'],
])('among %s the price is %s', async (header, column) => {
  expect((await readSeries(`date,${header}\n2020-03-12,1,2,3\n`)).column).toBe(column);
});

test('the account names the column, the range and every row left out', async () => {
  const reading = await readSeries(
    'Title\nDate;Close\n13/03/2020;2\n12/03/2020;1\n12/03/2020;1\n11/03/2020;\n',
  );
  expect(describeReading(reading)).toBe(
    'Read 2 prices from column "Close", 2020-03-12 to 2020-03-13; dates read day first; the file has the newest first. ' +
      'Rows skipped: 1 above the table (line 1), 1 with a missing value (line 6), 1 with a repeated date (line 5).',
  );
});
