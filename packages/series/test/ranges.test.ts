import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { rangeCsv, simulateDays } from '../../../tools/testing/markets.js';
import { describeReading, readAllSeries, readSeries, toReturns } from '../src/index.js';

const plain = ({ ranges }) =>
  ranges && [ranges.open, ranges.high, ranges.low].map((each) => each && [...each]);
const KEPT = [
  [10, 11.5],
  [12, 13],
  [9, 11],
];
const rows = (header, extra = ['', '']) =>
  `${header}\n2020-03-16,10,12,9,11${extra[0]}\n2020-03-17,11.5,13,11,12${extra[1]}\n`;

test.each([
  'Date,Open,High,Low,Close',
  'Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie',
  'Data,Kurs otwarcia,Kurs maksymalny,Kurs minimalny,Kurs zamknięcia',
  'Datum,Eröffn.,Hoch,Tief,Zuletzt',
  'Date,Ouv.,Plus Haut,Plus Bas,Dernier',
  'date,1. open,2. high,3. low,4. close',
  'Index,IBM.Open,IBM.High,IBM.Low,IBM.Close',
  'Date,Open,High,Low,Close/Last',
  '',
])('keeps the open, high and low under "%s"', async (header) => {
  expect(plain(await readSeries(rows(header)))).toEqual(KEPT);
});

test('ranges follow their rows when those are reversed, dropped or written with commas', async () => {
  const file =
    'Date;Close;Low;High\n18.03.2020;1.200,5;1.100;1.300\n17.03.2020;;5;6\n16.03.2020;1.000;990,5;1.010\n';
  expect(plain(await readSeries(file))).toEqual([null, [1010, 1300], [990.5, 1100]]);
});

test('an adjusted close rescales them, unless the file has adjusted ones', async () => {
  const halved = KEPT.map(([first, second]) => [first / 2, second]);
  const file = rows('Date,Open,High,Low,Close,Adj Close', [',5.5', ',12']);
  expect(plain(await readSeries(file))).toEqual(halved);
  expect(plain(await readSeries(file, { column: 'Close' }))).toEqual(KEPT);
  const own = rows('date,open,high,low,close,adjClose,adjHigh,adjLow', [',5.5,7,4', ',12,14,10']);
  expect(plain(await readSeries(own))).toEqual([null, [7, 14], [4, 10]]);
});

test('each asset of a wide or long table gets its own', async () => {
  const wide =
    'Price,Close,Close,High,High,Low,Low\nTicker,A,B,B,A,A,B\nDate,,,,,,\n2020-03-16,1,10,12,2,0.5,9\n2020-03-17,1,10,13,3,0.5,8\n';
  const long =
    'date,ticker,high,low,close\n2020-03-16,A,2,0.5,1\n2020-03-16,B,12,9,10\n2020-03-17,A,3,0.5,1\n2020-03-17,B,13,8,10\n';
  for (const file of [wide, long]) {
    expect((await readAllSeries(file)).map(plain)).toEqual([
      [null, [2, 3], [0.5, 0.5]],
      [null, [12, 13], [9, 8]],
    ]);
  }
});

test('there are none for another column, a yearly high and low, or when they are turned off', async () => {
  const file = rows('Date,Open,High,Low,Close');
  const readings = [
    await readSeries(file, { column: 'Open' }),
    await readSeries(rows('Date,Open,52 Week High,52 Week Low,Close')),
    await readSeries(file, { ranges: false }),
  ];
  expect(readings.map((reading) => ['ranges' in reading, 'ranges' in toReturns(reading)])).toEqual(
    readings.map(() => [false, false]),
  );
});

const days = simulateDays(60);
const lines = rangeCsv(days).split('\n');

test.each([
  ['missing', (high, low) => ['', low]],
  ['missing', (high) => [high, '#REF!']],
  ['impossible', (high, low) => [low, high]],
  ['impossible', (high) => [high, 0]],
  ['with the high equal to the low', (high, low, close) => [close, close]],
  ['without the close', (high, low) => [2 * high, 2 * low]],
  ['far too wide', (high, low) => [10 * high, low]],
])('a range that is %s costs that day’s range alone, with a note', async (fault, spoil) => {
  const [date, open, high, low, close] = lines[41].split(',');
  const reading = await readSeries(
    lines.with(41, [date, open, ...spoil(high, low, close), close].join()).join('\n'),
  );
  expect(describeReading(reading)).toMatch(`one range set aside (1 ${fault}; line 42)`);
  expect([reading.ranges.open[40], reading.ranges.high[40], reading.ranges.low[40]]).toEqual([NaN, NaN, NaN]);
  const { returns, ranges } = toReturns(reading);
  expectClose(returns, days.returns, 0, 1e-10);
  expectClose(ranges, days.ranges.with(39, 0), 0, 1e-10);
});

test('the true range takes in a gap from the close before, in the units of the returns', async () => {
  const series = await readSeries('date,high,low,close\n2020-03-16,101,99,100\n2020-03-17,95,90,92\n');
  expectClose(toReturns(series).ranges, [100 * Math.log(100 / 90)]);
  expectClose(toReturns(series, { units: 'returns' }).ranges, [0.1]);
  expectRefusal(() => toReturns({ ...series, ranges: { high: [1], low: [1] } }), 'LENGTH_MISMATCH');
});

test('a flag given as 0 or 1 means what false or true does', async () => {
  expect((await readSeries(lines.join('\n'), { ranges: 0 })).ranges).toBeUndefined();
  const withZero = 'date,close\n2020-03-16,100\n2020-03-17,0\n2020-03-18,92\n';
  expect([...(await readSeries(withZero, { skipNonPositive: 1 })).values]).toEqual([100, 92]);
});
