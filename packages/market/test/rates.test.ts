import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { findExchangeRates } from '../src/index.js';

const times = Float64Array.of(0, 1, 2).map((day) => Date.UTC(2024, 0, 2 + day));
const toSeries = (rates) =>
  Object.entries(rates).map(([name, rate]) => ({
    name,
    input: 'prices',
    times,
    values: times.map(() => rate),
  }));
const rateOf = (rates, code, base) =>
  Math.exp(findExchangeRates(toSeries(rates), base).factorFor(code).path[2]);
const check = (rates, code, base) => findExchangeRates(toSeries(rates), base).check([code]);

test.each([
  [{ 'US dollar/Euro (EXR.D.USD.EUR.SP00.A)': 1.1 }, 'EUR', 'USD', 1.1],
  [{ 'EXR.D.JPY.EUR.SP00.A': 160 }, 'JPY', 'EUR', 1 / 160],
  [{ DEXUSEU: 1.1, DEXJPUS: 150 }, 'EUR', 'JPY', 165],
  [{ DEXCHUS: 7.2 }, 'USD', 'CNY', 7.2],
  [{ 'USD je EUR': 1.1 }, 'EUR', 'USD', 1.1],
  [{ FXUSDCAD: 1.35 }, 'USD', 'CAD', 1.35],
  [{ USD: 1.1, JPY: 160, GBP: 0.85 }, 'JPY', 'USD', 1.1 / 160],
  [{ EUR: 0.9, JPY: 150 }, 'EUR', 'USD', 1 / 0.9],
  [{ '1USD': 4, '1EUR': 4.3, '100JPY': 2.7 }, 'JPY', 'PLN', 0.027],
])('%o prices %s in %s', (rates, code, base, rate) => expectClose(rateOf(rates, code, base), rate));

test('a lone column that could be either way round is no rate', () =>
  expectRefusal(() => rateOf({ USD: 1.1 }, 'USD', 'EUR'), 'COLUMN_NOT_FOUND', /no series gives a rate/));

test.each([
  [{ USDJPY: 1 / 150 }, 'JPY', /"USDJPY" looks upside down: by its name/],
  [{ EURUSD: 1 / 1.1, USDJPY: 150, EURJPY: 165 }, 'EUR', /"EURUSD" looks upside down: .* disagree/],
  [{ EURUSD: 1.1, USDEUR: 1.1 }, 'EUR', /upside down/],
])('%o is refused', (rates, code, pattern) =>
  expectRefusal(() => check(rates, code, 'USD'), 'INVALID_NUMBER', pattern),
);

test.each([
  [{ EURUSD: 1.1, USDJPY: 150, EURJPY: 165 }, []],
  [{ EURUSD: 1.1, USDJPY: 1 / 150 }, []],
  [{ EURUSD: 110 }, ['DOUBTFUL_RATE']],
  [{ EURUSD: 1.02, USDJPY: 150, EURJPY: 175 }, ['DOUBTFUL_RATE']],
])('%o gives the warnings %o of the euro', (rates, codes) =>
  expect(check(rates, 'EUR', 'USD').map(({ code }) => code)).toEqual(codes),
);
