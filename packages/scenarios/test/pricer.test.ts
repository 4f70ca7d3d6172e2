import { expect, test } from 'vitest';
import { GLOBAL, stock, sum, toSeries, WORLD, worth } from '../../../tools/testing/books.js';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { createMarket, toFactor } from '@tailrisk/market';
import { forecastBook, forecastScenarios, priceBook, revalue, stressBook } from '../src/index.js';

const book = priceBook(WORLD, { book: GLOBAL, base: 'EUR' });

test('a foreign share gains by its price times its rate, not by their sum', () => {
  const ratios = { 'price:Acme': 0.5, 'fx:USD': 1.5 };
  const moves = book.market.factors.map(({ id }) => Float64Array.of(Math.log(ratios[id] ?? 1)));
  expectClose(
    revalue(book, { moves }).map(([gain]) => gain),
    [-0.25 * 40, 0, 0, 0, 0.4, 0],
    1e-12,
  );
});

test("historical is today's book under the window's own moves", () => {
  const [, , , berlin, eurusd] = WORLD;
  const ratio = ({ values }, t) => values.at(t - 500) / values.at(t - 501);
  const losses = Array.from(
    { length: 500 },
    (_, t) => 1e4 * (1 - ratio(WORLD[0], t) / ratio(eurusd, t)) - 4e3 * (1 - ratio(berlin, t)),
  );
  const worst = losses.sort((a, b) => b - a);
  const positions = [
    { name: 'Acme', value: 12500, currency: 'USD' },
    { name: 'Berlin', value: -4e3, currency: 'EUR' },
  ];
  const { risks, scale } = forecastBook(priceBook(WORLD, { book: { positions }, base: 'EUR' }), {
    method: 'historical',
    window: 500,
  });
  expectClose(
    [risks[0].valueAtRisk, risks[0].expectedShortfall, scale],
    [worst[5], sum(worst.slice(0, 5)) / 5, 1],
    1e-10,
  );
});

test('a factor that moves by difference has the risk of its changes, at any level', () => {
  const riskAt = (start) => {
    let level = start;
    const values = Float64Array.from([0, ...stock(1, 1)], (change) => (level += change));
    const market = createMarket([toFactor({ ...toSeries('Spread', stock(1, 1)), input: 'levels', values })]);
    const positions = [{ name: 'Spread', instrument: { kind: 'share', underlying: 'Spread' }, quantity: 3 }];
    return forecastBook({ market, positions }).risks[0].valueAtRisk;
  };
  const ofLogs = forecastBook(priceBook([toSeries('P', stock(0.01, 1, 0.005))], { book: worth({ P: 3e4 }) }));
  expectClose(riskAt(-500), riskAt(0), 1e-6);
  expectClose(riskAt(0), ofLogs.risks[0].valueAtRisk, 1e-3);
});

test.each(['auto', 'historical', 'copula', 'garch-copula', 'garch-vine', 'dcc', 'fhs'])(
  '%s: the contributions add up, and the ES is the mean of the worst scenarios',
  (method) => {
    // The AR term of fhs costs its first day.
    const options = { method, window: method === 'fhs' ? 401 : 400 };
    const {
      risks: [risk],
      scale,
    } = forecastBook(book, { ...options, levels: [0.95] });
    const table = revalue(book, forecastScenarios(book.market, options));
    const losses = table[0]
      .map((_, s) => -sum(table.map((row, j) => book.positions[j].quantity * row[s])))
      .sort();
    const tail = losses.subarray(-losses.length / 20);
    expectClose(
      [sum(risk.contributions), (scale * sum(tail)) / tail.length],
      [risk.expectedShortfall, risk.expectedShortfall],
      1e-9,
    );
    expect([risk.contributions[3] < 0, risk.contributions[5], risk.ofExchangeRates[3]]).toEqual([true, 0, 0]);
  },
);

test('bad requests are refused by name', () => {
  expectRefusal(
    () => revalue(book, { moves: [Float64Array.of(0)] }),
    'INVALID_ARGUMENT',
    /scenarios\.moves.*7/,
  );
  expectRefusal(() => forecastBook(book, { method: 'copula', horizon: 5 }), 'INVALID_ARGUMENT', /horizon/);
  expectRefusal(() => forecastBook(book, { window: 2000 }), 'TOO_FEW_OBSERVATIONS', /1500 days.*2000/);
  expectRefusal(() => stressBook(book, WORLD.toReversed()), 'INVALID_ARGUMENT', /same order/);
  expectRefusal(() => forecastBook(GLOBAL), 'INVALID_ARGUMENT', /priceBook/);
  expectRefusal(() => priceBook(WORLD, { book: null }), 'INVALID_ARGUMENT', /book/);
});
