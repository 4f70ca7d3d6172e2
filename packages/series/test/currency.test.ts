import { expect, test } from 'vitest';
import { priceCsv, whiteNoise } from '../../../tools/testing/markets.js';
import { readAllSeries, readSeries } from '../src/index.js';

const table = (header, cell) =>
  [header, ...[2, 3, 4].map((day) => `2024-01-0${day},${cell(100 + day)}`)].join('\n');
const chart = (symbol, currency) => ({
  meta: { currency, symbol },
  timestamp: [1704182400, 1704268800, 1704355200],
  indicators: { quote: [{ close: [101, 102, 103] }] },
});

test.each([
  [table('Date,Close (USD)', String), 'USD'],
  [table('Date,Price in GBp', String), 'GBp'],
  [table('Date,Close,Currency', (price) => `${price},ZAc`), 'ZAc'],
  [table('Date,Close', (price) => `€${price}`), '€'],
  [JSON.stringify({ chart: { result: [chart('P.L', 'GBp')] } }), 'GBp'],
  [table('Date,World Fund EUR Hedged', String), undefined],
  [table('Date,Close USD/JPY', String), undefined],
  [table('Date,Close,Currency', (price) => `${price},BTC`), undefined],
])('%j is in %s', async (text, currency) => expect((await readSeries(text)).currency).toBe(currency));

test.each([
  table('Date,Ticker,Close,Currency', (price) => `A,${price},USD\n2024-01-0${price - 100},B,${price},GBp`),
  JSON.stringify({ chart: { result: [chart('A', 'USD'), chart('B', 'GBp')] } }),
])('each series of %j has its own', async (text) =>
  expect(await readAllSeries(text)).toMatchObject([
    { name: 'A', currency: 'USD' },
    { name: 'B', currency: 'GBp' },
  ]),
);

test('a fund with Dividend in its name has closes like any other', async () => {
  const text = priceCsv({ 'A Close': whiteNoise(80, 1), 'Dividend Growth Close': whiteNoise(80, 2) });
  expect(await readAllSeries(text)).toHaveLength(2);
});

test('a fund with Dividend in its name is an asset, and a column of dividends is not', async () => {
  const [header, ...rows] = priceCsv({
    Alpha: whiteNoise(80, 1),
    'High Dividend Yield': whiteNoise(80, 2),
    'Euro Dividend': whiteNoise(80, 3),
  })
    .trim()
    .split('\n');
  const text = [`${header},Alpha Dividends`, ...rows.map((row, i) => `${row},${i === 40 ? 0.5 : 0}`)].join(
    '\n',
  );
  expect((await readAllSeries(text)).map(({ name }) => name)).toEqual([
    'Alpha',
    'High Dividend Yield',
    'Euro Dividend',
  ]);
});
