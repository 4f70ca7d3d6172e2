import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../../tools/testing/expect.js';
import {
  analyzePortfolio,
  createHoldings,
  optimizeHoldings,
  seriesInUse,
  summarizePortfolio,
} from '../../src/index.js';
import { bookOf, GLOBAL, keepRows, sum, toSeries, WORLD } from '../../../../tools/testing/books.js';

const hold = (book, base = 'EUR', series = WORLD) => createHoldings(series, { book, base });
const valuesOf = (...args) => hold(...args).book.positions.map(({ value }) => value);
const one = (position) => ({ positions: [position] });

test('a book is valued through direct, inverse and crossed rates, with pence as hundredths', () => {
  const { names, book } = hold(GLOBAL);
  expect(names).toEqual(['Acme', 'Tokyo', 'London', 'Berlin', 'Cash USD', 'Cash EUR']);
  expectClose(valuesOf(GLOBAL), [40000, 40000, 25000, -8000, 4000, 1000]);
  expectClose([book.value, book.exposure], [102000, 117000]);
  expectClose(
    valuesOf(GLOBAL, 'jpy'),
    valuesOf(GLOBAL).map((value) => 150 * value),
  );
});

test("a position's return is that of its price in the base currency", () => {
  const [, tokyo, , , eurusd, usdjpy] = WORLD.map(({ values }) => values);
  const inEuros = (t) => tokyo[t] / usdjpy[t] / eurusd[t];
  const { returns } = hold(GLOBAL);
  expectClose(
    [returns[1][7], returns[4][7], returns[5][7]],
    [100 * (inEuros(8) / inEuros(7) - 1), 100 * (eurusd[7] / eurusd[8] - 1), 0],
    1e-9,
  );
});

test.each([
  ['GBp', 25000],
  ['GBX', 25000],
  ['gbx', 25000],
  ['GBP', 2500000],
  ['gbp', 2500000],
])('8,000 shares at 250 %s are worth %i euros', (currency, value) => {
  expectClose(valuesOf(bookOf(['London', 8000, currency])), [value]);
});

test.each([
  ['ZAc', 'ZARUSD', 0.05, 25],
  ['JPY', 'JPY=X', 100, 500],
  ['CHF', 'CHF per USD', 0.8, 62500],
  ['BTC', 'BTC-USD', 2, 100000],
])('%s is converted by a series called %s', (currency, name, last, value) => {
  const series = [WORLD[0], { ...toSeries(name, [0.1, -0.2, 0.3], { last, first: 1497 }) }];
  expectClose(valuesOf(bookOf(['Acme', 1000, currency]), 'USD', series), [value]);
});

test('lots are added up, and names match without case, by alias or by a second column', () => {
  const series = [{ ...WORLD[3], aliases: ['berlin-2024'] }];
  const book = {
    positions: [
      { name: 'BERLIN', quantity: 10 },
      { name: 'berlin-2024', value: 400 },
      { name: 'DE0001', otherNames: ['Berlin'], quantity: -3 },
    ],
  };
  expect(createHoldings(series, { book }).book).toMatchObject({
    base: null,
    positions: [{ quantity: 12, price: 80 }],
  });
});

test.each(['USD', 'Cash USD', 'usd cash', 'CASH_USD', 'Cash & Cash Equivalents (USD)'])(
  '%s is cash in dollars',
  (name) => {
    expectClose(valuesOf(bookOf([name, 125])), [100]);
  },
);

test("a value is in the position's currency unless it has its own", () => {
  expectClose(valuesOf(one({ name: 'Acme', value: 125, currency: 'USD' })), [100]);
  expectClose(valuesOf(one({ name: 'Acme', value: 125, currency: 'USD', valueCurrency: 'base' })), [125]);
  expect(hold(one({ name: 'London', value: 8000, currency: 'GBp' })).warnings.join()).toMatch(
    /hundredths of GBP/,
  );
});

test('a stated value checks the quantity, and finds pence that are called pounds', () => {
  const london = (currency, value) => one({ name: 'London', quantity: 8000, currency, value });
  for (const value of [2000000, 20000, 25500]) expect(hold(london('GBp', value)).warnings).toEqual([]);
  expect(hold(london('GBp', 10000)).warnings.join()).toMatch(/worth 2 times what the book says/);
  expectRefusal(() => hold(london('GBP', 20000)), 'INVALID_NUMBER', /100 times.*write its currency as GBX/);
});

test('a rate is a plainly named series before a fund, and a fresh one before a long one', () => {
  const book = bookOf(['Acme', 1000, 'USD']);
  const [fund, stale] = [
    { ...WORLD[1], name: 'USD Bonds EUR Hedged' },
    keepRows({ ...WORLD[2], name: 'USDEUR' }, (t) => t < 1400),
  ];
  const short = keepRows(WORLD[4], (t) => t > 500);
  expect(hold(book, 'EUR', [WORLD[0], fund, stale, short]).book.rates).toMatchObject([
    { currency: 'USD', series: ['EURUSD=X'] },
  ]);
  expectRefusal(
    () => hold(bookOf([fund.name, 1, 'USD']), 'EUR', [fund]),
    'COLUMN_NOT_FOUND',
    /no series gives a rate/,
  );
});

test('a currency that is assumed is named, and a closed position needs no prices', () => {
  expect(hold(bookOf(['Acme', 1], ['Berlin', 1, 'EUR'], ['Gone', 0])).warnings).toEqual([
    expect.stringMatching(/EUR is taken for "Acme"\.$/),
  ]);
});

test('only the series that are needed are in use', () => {
  const used = seriesInUse(WORLD, { book: bookOf(['Tokyo', 1, 'JPY']), base: 'EUR' });
  expect(used.map(({ name }) => name)).toEqual(['Tokyo', 'EURUSD=X', 'USD/JPY']);
});

test.each([
  [bookOf(['Tokio', 1, 'JPY']), 'COLUMN_NOT_FOUND', /"Tokio" has no prices. The nearest name is "Tokyo"/],
  [bookOf(['AMD', 1, 'USD']), 'COLUMN_NOT_FOUND', /"AMD" has no prices/],
  [one({ name: 'Acme', quantity: 2, value: -100 }), 'INVALID_NUMBER', /negative value/],
  [
    { ...bookOf(['Acme', 1]), headings: [{ name: 'Berlin', line: 3 }] },
    'INVALID_NUMBER',
    /"Berlin" on line 3 has no quantity/,
  ],
  [bookOf(['Cash Converters', 1]), 'COLUMN_NOT_FOUND', /has no prices/],
  [bookOf(['Tokyo', 1, 'JPN']), 'COLUMN_NOT_FOUND', /"Tokyo" is in JPN.*nearest is "USD\/JPY".*EURJPN/],
  [bookOf(['Acme', 1, 'dollars']), 'MALFORMED_ROW', /not a currency/],
  [bookOf(['London', 1, 'GBp'], ['London', 1, 'GBP']), 'MALFORMED_ROW', /different currencies/],
  [bookOf(['Acme', undefined]), 'INVALID_NUMBER', /no quantity and no value/],
  [bookOf(['Acme', NaN]), 'INVALID_ARGUMENT', /quantity/],
  [bookOf(['Cash', 100, 'EUR']), 'NO_DATA', /no risk/],
  [bookOf(), 'INVALID_ARGUMENT', /book/],
])('a faulty book is refused: %#', (book, code, message) => {
  expectRefusal(() => hold(book), code, message);
});

test('several currencies need a base, which is no minor unit, and a book takes no weights', () => {
  expectRefusal(
    () => createHoldings(WORLD, { book: GLOBAL }),
    'INVALID_ARGUMENT',
    /base is needed.*USD, JPY, GBP, EUR/,
  );
  expectRefusal(() => hold(GLOBAL, 'GBp'), 'INVALID_ARGUMENT', /base must be/);
  expectRefusal(
    () => createHoldings(WORLD, { book: GLOBAL, weights: [1] }),
    'INVALID_ARGUMENT',
    /with a book/,
  );
});

test.each([
  ['a book worth nothing', bookOf(['Berlin', 100], ['Acme', -160])],
  ['one asset and cash', bookOf(['Berlin', 100], ['Cash', 500])],
])('the simulated risk of %s is in money, near its history', (_, book) => {
  const holdings = hold(book);
  const analysis = analyzePortfolio(holdings, { levels: [0.95], paths: 50000 });
  const [{ money, historical }] = summarizePortfolio(analysis, holdings).results;
  expectClose(money.expectedShortfall, (historical.expectedShortfall * holdings.book.exposure) / 100, 0.12);
  expectClose(sum(Object.values(money.contributions)), money.expectedShortfall);
});

test('an optimised book keeps its cash and its net value, and has less ES', async () => {
  const { weights, money } = await optimizeHoldings(hold(GLOBAL));
  expect(Object.keys(weights)).toEqual(['Acme', 'Tokyo', 'London', 'Berlin']);
  expectClose([sum(Object.values(money.values)), sum(Object.values(money.trades))], [97000, 0], 1e-6, 1e-3);
  expect(money.expectedShortfall).toBeLessThan(money.present.expectedShortfall);
  expect(await optimizeHoldings(hold(bookOf(['Berlin', 100, 'EUR'], ['Acme', -200, 'USD'])))).toMatchObject({
    money: null,
    warnings: [expect.stringMatching(/no positive net value/)],
  });
});
