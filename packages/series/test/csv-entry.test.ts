import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';
import { readAllCsv, readCsv } from '../src/csv.js';
import { readAllSeries, readSeries, toReturns } from '../src/index.js';

test('delimited text is read as readSeries reads it', async () => {
  const polish = '\uFEFFData;Zamknięcie\r\n13.03.2020;1 234,5\r\n12.03.2020;1 200,25\r\n';
  expect(readCsv(polish)).toEqual(await readSeries(polish));
  const wide = priceCsv({ A: simulateReturns(50, 1), B: simulateReturns(50, 2) });
  expect(readAllCsv(wide)).toEqual(await readAllSeries(wide));
});

test('other formats are sent to readSeries', () => {
  for (const content of [new Uint8Array(9), '[{"date":"2020-03-12","close":1}]'])
    expectRefusal(() => readCsv(content), 'INVALID_ARGUMENT', /readSeries/);
});

test('a long table of several blocks keeps each value with its ticker', () => {
  const rows = Array.from(
    { length: 3000 },
    (_, i) =>
      `${new Date(864e5 * Math.floor(i / 3)).toISOString().slice(0, 10)},${'ABC'[i % 3]},${1000 + i / 4}`,
  );
  readAllCsv(['date,ticker,close', ...rows].join('\n')).forEach(({ name, values }, j) => {
    expect([name, [...values]]).toEqual([
      'ABC'[j],
      Array.from({ length: 1000 }, (_, t) => 1000 + (3 * t + j) / 4),
    ]);
  });
  expect.assertions(3);
});

test('a plain list of prices becomes returns', () => {
  expectClose(toReturns([100, 110, 99]).returns, [100 * Math.log(1.1), 100 * Math.log(0.9)], 1e-14);
  expectClose(toReturns(Float64Array.of(100, 110), { units: 'returns' }).returns, [0.1], 1e-14);
  expectRefusal(() => toReturns([100, NaN]), 'NOT_FINITE', /prices\[1\]/);
  expectRefusal(() => toReturns([100, 0, 5]), 'INVALID_PRICE');
});
