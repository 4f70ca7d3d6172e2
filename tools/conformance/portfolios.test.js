// Portfolios that once gave a wrong figure, or none.
import { analyze, analyzePortfolio, createHoldings, readBook, stressTest } from '@tailrisk/analysis';
import { readAllSeries, readSeries } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { expectClose } from '../testing/expect.js';
import { readReference } from './reference.js';

const load = (path, columns) => readAllSeries(readReference(path), { columns });
const riskOf = (holdings) => analyzePortfolio(holdings, { levels: [0.99], paths: 50000 }).risks[0];

test('1% of a young listing hardly moves the ES, and is named', async () => {
  const names = ['AAPL', 'GE', 'WMT', 'BAC', 'T', 'XOM', 'BABA'];
  const series = await load('data/us-stocks-1989-2018.csv', names);
  const holdings = createHoldings(series, { weights: [...Array(6).fill(0.165), 0.01] });
  expectClose(riskOf(holdings).expectedShortfall, 4.79, 0.03);
  expect([holdings.times.length, holdings.warnings]).toEqual([
    7125,
    [expect.stringMatching(/^AAPL: .* 2000-09-29/), expect.stringMatching(/"BABA" on 6230 days/)],
  ]);
});

test('stocks of one exchange show no lag', async () => {
  expect(createHoldings(await load('data/us-stocks-1989-2018.csv')).lags).toEqual([]);
});

test('a delisted asset is named with its last date, and a constant one is cash', async () => {
  expect(createHoldings(await load('cases/delisted.csv')).warnings[0]).toMatch(/"OLD" ends on 2016-02-29/);
  expect(riskOf(createHoldings(await load('cases/cash-column.csv'))).contributions[2]).toBe(0);
});

test('Tokyo lags New York, and ten days count it', async () => {
  const series = await load('data/indices-2000-2023.csv', ['NIKKEI', 'SP500']);
  const [{ sameDay, dayApart, overFiveDays }] = createHoldings(series).lags;
  expectClose([sameDay, dayApart, overFiveDays], [0.17, 0.45, 0.58], 0, 0.025);
  const options = { methods: ['auto'], levels: [0.95], horizon: 10, paths: 5000 };
  const { subject, forecasts } = await analyze(series, options, { history: {}, assets: {}, attribution: {} });
  expect(subject.warnings.join()).toMatch(/"NIKKEI" lags "SP500"/);
  expect(forecasts.backtest.data.results[0].verdict).toBe('no evidence against');
});

test('the global book has its value and its loss in 2008, to the cent', async () => {
  const names = [
    'index-spx',
    'index-dax',
    'index-nkx',
    'metal-xauusd',
    'fx-eurusd',
    'fx-usdjpy',
    'fx-eurgbp',
  ];
  const series = await Promise.all(
    names.map((name) => readSeries(readReference(`markets/${name}.csv`), { name })),
  );
  const { value, book, scenarios } = stressTest(series, {
    book: await readBook(readReference('books/global.csv')),
    base: 'EUR',
    replays: [{ from: '2008-09-12', to: '2008-10-10' }],
  });
  const [{ loss, contributions }] = scenarios;
  expect(book.date).toBe('2023-04-19');
  expectClose(
    [value, loss, ...Object.values(contributions)],
    [1032084.11, 205329.73, 90306.52, 86199.14, 44495.08, -15671.01, 0],
    0,
    0.005,
  );
});
