import { analyzeBond, optionValue } from '@tailrisk/instruments';
import { readSeries, readYields } from '@tailrisk/series';
import { describe, expect, test } from 'vitest';
import { DAYS, stock, sum, WORLD } from '../../../tools/testing/books.js';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { weekday } from '../../../tools/testing/markets.js';
import { curveCsv, volatilityCsv } from '../../../tools/testing/mixed-book.js';
import { forecastBook, forecastScenarios, priceBook, revalue, stressBook } from '../src/index.js';
import { gainsOver } from '../src/internal.js';

const TODAY = weekday(DAYS);
const inDays = (days) => new Date(Date.parse(TODAY) + days * 864e5).toISOString().slice(0, 10);
const [usd, [spread], vix] = await Promise.all([
  readYields(curveCsv(DAYS)),
  readYields(curveCsv(DAYS, ['Credit'], 3, 1.5)),
  readSeries(volatilityCsv(stock(1, 1))),
]);
const ALL = [...WORLD, spread];
const MARKET = { base: 'USD', curves: { USD: usd }, volatilities: { Acme: vix } };

const price = (positions, more = {}) =>
  priceBook(positions.some((each) => each.spread) ? ALL : WORLD, { book: { positions }, ...MARKET, ...more });
const stress = (positions, options, more) =>
  stressBook(price(positions, more), ALL, { others: 'still', ...options }).scenarios[0];

const shares = { name: 'Acme', quantity: 1000, currency: 'USD' };
const contract = { currency: 'USD', underlying: 'Acme', multiplier: 100, quantity: 10 };
const put = { name: 'Put', type: 'put', ...contract, strike: 50, expiry: inDays(30), volatility: 25 };
const call = { ...put, name: 'Call', type: 'call' };
const short = (position) => ({ ...position, quantity: -position.quantity });
const future = { name: 'Future', type: 'future', ...contract };
const bond = {
  name: 'Bond',
  type: 'bond',
  quantity: 1e6,
  currency: 'USD',
  expiry: inDays(3000),
  coupon: 4,
  frequency: 2,
  price: 101.5,
};
const forward = {
  name: 'Forward',
  type: 'forward',
  underlying: 'EURUSD',
  quantity: 1e5,
  strike: 1.2,
  expiry: inDays(90),
};
const undiscounted = { curves: undefined };
const worth = (changes) =>
  1000 * optionValue({ type: 'put', spot: 50, strike: 50, years: 30 / 365, volatility: 0.25, ...changes });
const codesOf = ({ notices }) => notices.map(({ code }) => code);

describe('a book is valued', () => {
  test('with options under the name of their shares as positions of their own', () => {
    const { valuation } = price([shares, { ...put, name: 'Acme', underlying: undefined }], undiscounted);
    expect(valuation.positions.map(({ name }) => name)).toEqual(['Acme', `Acme ${inDays(30)} 50 put`]);
    expectClose([valuation.value, valuation.exposure], [5e4 + worth(), 1e5]);
  });

  test('with lots added up only if all their terms agree', () => {
    const { positions } = price([put, put, { ...put, style: 'american' }]).valuation;
    expect(positions.map(({ quantity }) => quantity)).toEqual([20, 10]);
  });

  test('with a bond at its price and accrued interest, and an option at its price', () => {
    const { accrued } = analyzeBond({ maturity: bond.expiry, coupon: 0.04 }, { date: TODAY, price: 101.5 });
    const { positions } = price([
      bond,
      { ...put, style: 'american', volatility: undefined, price: 1.8 },
    ]).valuation;
    expectClose(
      positions.map(({ value }) => value),
      [1e4 * (101.5 + accrued), 1800],
      1e-9,
    );
  });

  test('with an option that has neither at the latest of its index', () => {
    expectClose(
      price([{ ...put, volatility: undefined }]).valuation.positions[0].volatility,
      vix.values.at(-1),
    );
  });

  test('with an option on a future of the book by Black', () => {
    const [, onFuture, onShare] = price([
      future,
      { ...call, underlying: 'Future' },
      { ...call, name: 'Other' },
    ]).valuation.positions;
    const parity = price([future, { ...put, underlying: 'Future' }]).valuation.positions[1];
    expectClose(onFuture.value, parity.value, 1e-10);
    expect(onShare.value).toBeGreaterThan(onFuture.value);
  });

  test('with prices in pence in pounds', () => {
    const london = { ...put, underlying: 'London', currency: 'GBp', strike: 250 };
    expectClose(
      price([london], { ...undiscounted, base: 'GBP' }).valuation.value,
      worth({ spot: 2.5, strike: 2.5 }),
    );
  });

  test('from curves alone, if it holds only bonds', () => {
    expect(priceBook([], { book: { positions: [bond] }, curves: { USD: usd } }).valuation.date).toBe(TODAY);
  });

  test.each([
    [[put], undiscounted, 'NO_CURVE'],
    [[forward], {}, 'NO_CURVE'],
    [[put], { volatilities: undefined }, 'ESTIMATED_VOLATILITY'],
    [[{ ...future, multiplier: undefined }], {}, 'ASSUMED_TERMS'],
    [[{ ...bond, price: 80 }], {}, 'NO_SPREAD'],
    [[{ ...bond, name: 'Berlin' }], undiscounted, 'NO_CURVE'],
    [[{ ...put, value: 15 }], {}, 'BOOK_DISAGREES'],
  ])('with a warning of what is missing: %#', (positions, more, code) => {
    expect(codesOf(price(positions, more))).toEqual([code]);
  });
});

test.each([
  [{ ...shares, type: 'warrant' }, {}, 'UNSUPPORTED_INSTRUMENT', /"Acme" has the type "warrant"/],
  [{ ...put, expiry: TODAY }, {}, 'INVALID_DATE', /The put "Put" cannot be priced.*has expired/],
  [{ ...future, expiry: inDays(-1) }, {}, 'INVALID_DATE', /"Future".*has expired/],
  [
    { ...put, strike: 60, volatility: undefined, price: 2 },
    {},
    'INVALID_PRICE',
    /"Put".*no implied volatility/,
  ],
  [
    { ...put, volatility: undefined },
    { volatilities: undefined },
    'INVALID_NUMBER',
    /neither a price nor a volatility/,
  ],
  [{ ...put, volatility: 0.25 }, {}, 'INVALID_NUMBER', /must be in percent/],
  [{ ...put, strike: undefined }, {}, 'INVALID_NUMBER', /Its strike is missing/],
  [{ ...put, underlying: 'Acne' }, {}, 'COLUMN_NOT_FOUND', /underlying "Acne".*nearest name is "Acme"/],
  [bond, undiscounted, 'COLUMN_NOT_FOUND', /"Bond".*neither a curve in USD nor prices/],
  [{ ...forward, strike: 120 }, {}, 'INVALID_NUMBER', /EURUSD is at 1.25/],
  [put, { volatilities: { Acne: vix } }, 'COLUMN_NOT_FOUND', /volatilities names "Acne"/],
])('what cannot be priced is refused by name: %#', (position, more, code, pattern) => {
  expectRefusal(() => price([position], more), code, pattern);
});

describe('a stress test', () => {
  test("moves an option's price and its own volatility, at once", () => {
    const { loss, factors } = stress([put], { shocks: { Acme: -20, 'vol:Acme': 25 } }, undiscounted);
    expectClose(
      [loss, factors.Acme, factors['vol:Acme']],
      [worth() - worth({ spot: 40, volatility: 0.5 }), -20, 25],
    );
  });

  test("exposes only a future's gain to its currency", () => {
    const lossOf = (shocks) => stress([future], { shocks }, { base: 'EUR' }).loss;
    expectClose([lossOf({ USD: -10 }), lossOf({ USD: -10, Acme: -10 })], [0, 5000 * 0.8 * 0.9]);
  });

  test('moves a curve, one tenor, or both; and a spread', () => {
    const corporate = { ...bond, spread: 'Credit' };
    const lossOf = (shocks) => stress([corporate], { shocks }).loss;
    const tenors = usd.map(({ name }) => lossOf({ [`rates:USD:${name}`]: 0.01 }));
    const { dv01 } = price([corporate]).valuation.sensitivities;
    expectClose([100 * sum(tenors), 100 * lossOf({ 'rates:USD': 0.01 })], [dv01, dv01], 1e-4);
    expectClose(lossOf({ 'spread:Credit': 1 }), dv01, 0.03);
    const { factors } = stress([bond], {
      shocks: { 'rates:USD': 100, 'rates:USD:10y': 25 },
      others: 'expected',
    });
    expectClose([factors['rates:USD:1m'], factors['rates:USD:10y']], [100, 125]);
  });

  test('lets a volatility or a curve that is not held move the others', () => {
    expect(stress([shares], { shocks: { 'vol:Acme': 20 }, others: 'expected' }).loss).toBeGreaterThan(2000);
    expect(stress([shares], { shocks: { 'rates:USD': 100 } }).loss).toBe(0);
  });

  test.each([
    [{ Put: -10 }, /"Put", whose price follows from others/],
    [{ Credit: 10 }, /spread:Credit/],
    [{ 'rates:EUR': 10 }, /no such curve or tenor/],
    [{ 'rates:USD:4y': 10 }, /There are rates:USD:1m/],
  ])('refuses %o', (shocks, pattern) => {
    expectRefusal(
      () => stress([put, { ...bond, spread: 'Credit' }], { shocks }),
      'INVALID_ARGUMENT',
      pattern,
    );
  });

  test('replays curves and volatilities', () => {
    const { factors } = stress([put], { replays: [{ from: weekday(100), to: weekday(300) }] });
    const change = ({ values }) => values[300] - values[100];
    expectClose(
      [factors['rates:USD:30y'], factors['vol:Acme']],
      [100 * change(usd.at(-1)), (vix.values.at(-1) * change(vix)) / vix.values[100]],
      1e-9,
    );
  });

  test('finds how a short straddle loses, though its delta is about 0, and that a long put cannot', () => {
    const { loss, factors } = stress([put, call].map(short), { reverse: 3000 });
    expectClose(loss, 3000, 1e-6);
    expect(Math.min(Math.abs(factors.Acme), Math.abs(factors['vol:Acme']))).toBeGreaterThan(5);
    expectRefusal(() => stress([put], { reverse: 3000 }), 'INFEASIBLE');
  });

  test('has the P&L against the main factor, and the one in which it bends', () => {
    const { profiles } = stressBook(price([{ ...bond, quantity: 5e5 }, put]), ALL);
    expect(profiles.map(({ factor, unit }) => [factor, unit])).toEqual([
      ['rates:USD', 'bp'],
      ['Acme', '%'],
    ]);
    const [{ moves, gains }] = stressBook(price([put], undiscounted), ALL).profiles;
    expectClose(
      gains,
      moves.map((move) => worth({ spot: 50 * (1 + move / 100) }) - worth()),
      1e-10,
      1e-9,
    );
  });
});

describe('a forecast', () => {
  const stillFor = (book, days) =>
    revalue(book, { moves: book.market.factors.map(() => new Float64Array(1)), days });

  test('lets its days pass, with the weekend of each whole week', () => {
    const book = price([put], undiscounted);
    expectClose(
      [1, 10].map((days) => 1000 * stillFor(book, days)[0][0]),
      [29, 16].map((left) => worth({ years: left / 365 }) - worth()),
    );
    expect(forecastScenarios(book.market, { horizon: 10, paths: 10 }).days).toBe(10);
  });

  test.each([
    [1, 0.99],
    [1, 0.9999],
    [10, 0.99],
  ])('over %d days at %d, bought options lose at most their premiums', (horizon, level) => {
    const book = price([
      { ...put, expiry: inDays(2) },
      { ...put, name: 'Other', underlying: 'Berlin', strike: 80, expiry: inDays(2) },
    ]);
    const [{ valueAtRisk, expectedShortfall }] = forecastBook(book, {
      horizon,
      levels: [level],
      paths: 4000,
    }).risks;
    expect(expectedShortfall).toBeLessThanOrEqual(book.value * (1 + 1e-9));
    expect(valueAtRisk).toBeGreaterThan(0.9 * book.value);
  });

  test('stops a contract at an expiry inside the horizon', () => {
    const book = price([future, { ...future, name: 'Soon', expiry: inDays(7) }]);
    const [whole, half] = revalue(book, forecastScenarios(book.market, { horizon: 10, paths: 20_000 }));
    const product = (a, b) => sum(a.map((value, s) => value * b[s])) / sum(whole.map((value) => value ** 2));
    expectClose([product(half, half), product(half, whole)], [0.5, 0.5], 0.06);
    // In a record, the outcome is that of the very days before the expiry.
    const soon = price([{ ...future, expiry: inDays(7) }]);
    expectClose(
      gainsOver(soon, 1000, 10)[0],
      5e4 * Math.expm1(sum(soon.market.factors[0].moves.subarray(1000, 1005))),
    );
  });

  test('splits its ES by position and by kind of factor', () => {
    const book = price([shares, short(put), { ...bond, spread: 'Credit' }, forward]);
    const [{ expectedShortfall, contributions, ofFactors }] = forecastBook(book).risks;
    expect(ofFactors.map(({ kind }) => kind)).toEqual([
      'time',
      'shares',
      'volatility',
      'rates',
      'credit',
      'currencies',
    ]);
    expectClose(
      [sum(contributions), sum(ofFactors.map(({ contribution }) => contribution))],
      [expectedShortfall, expectedShortfall],
      1e-9,
    );
  });

  test('gives a call less a put the risk of a future', () => {
    const [synthetic, plain] = [[call, short(put)], [future]].map(
      (positions) =>
        forecastBook(price(positions, undiscounted), { method: 'historical' }).risks[0].valueAtRisk,
    );
    expectClose(synthetic, plain, 1e-9);
  });

  test('has a risk of volatility even without its history', () => {
    const [known, estimated] = [{}, { volatilities: undefined }].map(
      (more) =>
        forecastBook(
          price(
            [put, call].map((each) => short({ ...each, expiry: inDays(90) })),
            more,
          ),
        ).risks[0],
    );
    // The estimate's constants are those of real indices, which are wilder than this one.
    expectClose(Math.log2(estimated.expectedShortfall / known.expectedShortfall), 0.5, 0, 0.5);
    expect(estimated.ofFactors.find(({ kind }) => kind === 'volatility').contribution).toBeGreaterThan(
      0.2 * estimated.expectedShortfall,
    );
  });

  test("puts an option back on a past day at today's moneyness and time, with that day's volatility", () => {
    const book = price([put], undiscounted);
    const [ofPrice, ofIndex] = book.market.factors.map(({ moves }) => moves);
    // On this day the index moved against its usual way, so none of its move is a slide along the smile.
    const day = ofPrice.findIndex((move, t) => move * ofIndex[t] > 0);
    const [before, after] = [day, day + 1].map((t) => (0.25 * vix.values[t]) / vix.values.at(-1));
    const gain =
      worth({ spot: 50 * Math.exp(ofPrice[day]), years: 29 / 365, volatility: after }) -
      worth({ volatility: before });
    expectClose(gainsOver(book, day, 1)[0], gain, 1e-9);
  });
});

describe('an option on a future', () => {
  const own = { ...call, underlying: 'Future', multiplier: undefined };
  const valueOf = (...positions) => price(positions, { curves: undefined }).valuation.positions.at(-1).value;
  const black = (spot) =>
    1000 * optionValue({ type: 'call', spot, strike: 50, years: 30 / 365, volatility: 0.25 });

  test("takes that line's multiplier, and its price as the forward", () =>
    expectClose(valueOf({ ...future, price: 52 }, own), black(52), 1e-9));

  test('is not one on shares that share their name with a future', () => {
    const worth = (...more) => price([shares, ...more, call]).valuation.positions.at(-1).value;
    expectClose(worth({ ...future, name: 'Acme', underlying: undefined }), worth());
  });
});

test('a reverse test finds the narrow way in which a bought straddle loses, and a strike that is far away', () => {
  const { value } = price([put, call]);
  expectClose(stress([put, call], { reverse: value / 3 }).loss, value / 3, 1e-6);
  expectClose(stress([short({ ...put, strike: 35, expiry: inDays(2) })], { reverse: 2000 }).loss, 2000, 1e-6);
});

test('histories that never move, or are not in percent, do not pass in silence', () => {
  const flat = (series, level) => ({ ...series, values: series.values.map(() => level) });
  const { notices } = price([put], {
    curves: { USD: usd.map((each) => flat(each, 4)) },
    volatilities: { Acme: flat(vix, 20) },
  });
  expect(notices.filter(({ code }) => code === 'CONSTANT_SERIES')).toHaveLength(2);
  expectRefusal(
    () => price([put], { volatilities: { Acme: flat(vix, 0.2) } }),
    'INVALID_NUMBER',
    /in percent/,
  );
});

test('what expires tomorrow has the same risk over ten days as over one', () => {
  const book = price([{ ...future, expiry: inDays(1) }]);
  const [day, fortnight] = [1, 10].map(
    (horizon) => forecastBook(book, { method: 'historical', horizon, levels: [0.95] }).risks[0].valueAtRisk,
  );
  expectClose(fortnight, day, 0.1);
});
