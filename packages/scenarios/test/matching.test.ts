// A book's names and currencies against the series that were given.
import { readBook } from '@tailrisk/books';
import { expect, test } from 'vitest';
import { toSeries } from '../../../tools/testing/books.js';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { whiteNoise } from '../../../tools/testing/markets.js';
import { priceBook } from '../src/index.js';

const at = (name, last, more) => ({ ...toSeries(name, whiteNoise(30, name.length), { last }), ...more });
const SERIES = [
  at('A', 100),
  at('XYZ-USD', 50),
  at('P.L', 500, { currency: 'GBp' }),
  at('EURUSD', 1.25),
  at('GBPUSD', 1.5),
];
const price = (positions, options, series = SERIES) =>
  priceBook(series, { book: { positions }, base: 'USD', ...options });

test.each([
  [{ name: 'XYZ-USD', quantity: 10 }, 'EUR', 400],
  [{ name: 'XYZ-USD', value: 300 }, 'EUR', 300],
  [{ name: 'P.L', quantity: 100, currency: 'GBP' }, 'GBP', 500],
  [{ name: 'P.L', value: 200, currency: 'GBP' }, 'GBP', 200],
  [{ name: 'P.L', quantity: 100 }, 'USD', 750],
])('%o in %s is worth %d by its series’ own currency', (position, base, value) => {
  const book = price([position], { base });
  expectClose(book.value, value);
  expect(book.notices.filter(({ code }) => code === 'ASSUMED_CURRENCY')).toEqual([]);
});

test('a series overrules the book’s currency, with a warning', () => {
  const { value, warnings } = price([{ name: 'P.L', quantity: 100, currency: 'USD' }]);
  expectClose(value, 750);
  expect(warnings.join()).toMatch(/"P.L" in GBp, not USD/);
});

test('cash is not priced by the column of its rate', () => {
  expectClose(
    price([{ name: 'JPY', quantity: 16_000 }], { base: 'EUR' }, [at('USD', 1.1), at('JPY', 160)]).value,
    100,
  );
});

const LACKING = [
  { name: 'A', quantity: 6, currency: 'USD' },
  { name: 'US0000000001', quantity: 3, value: 300, currency: 'USD' },
  { name: 'Yen', type: 'cash', quantity: 5, currency: 'JPY' },
  { name: 'Nestle', quantity: 1, currency: 'CHF' },
];

test('one error names every holding without prices and every currency without a rate', () =>
  expectRefusal(
    () => price(LACKING),
    'COLUMN_NOT_FOUND',
    /"US0000000001".*"Nestle".*JPY to USD.*CHF to USD.*`?map/,
  ));

test('a map gives a holding its series, or makes it cash', () => {
  const positions = [...LACKING.slice(0, 2), { name: 'Kassa', value: 50 }];
  expectClose(price(positions, { map: { us0000000001: 'A', Kassa: 'cash' } }).value, 950);
  expectRefusal(
    () => price(positions, { map: { Kassa: 'AA' } }),
    'COLUMN_NOT_FOUND',
    /"AA".*nearest name is "A"/,
  );
});

test('what is left out is stated as a share of the book, where it can be', () => {
  const { valuation, warnings } = price(LACKING.slice(0, 2), { skipMissing: true });
  expect(valuation.leftOut.positions).toEqual([{ name: 'US0000000001', value: 300 }]);
  expectClose(valuation.leftOut.share, 1 / 3);
  expect(warnings[0]).toMatch(/33.3% of the book/);
  expect(price(LACKING, { skipMissing: true }).warnings[0]).toMatch(
    /at least 33.3%.*"Yen", "Nestle" is not known/,
  );
  expectClose(
    price([LACKING[0], { name: 'XYZ-USD', quantity: -4 }], { without: ['xyz-usd'] }).valuation.leftOut.share,
    1 / 4,
  );
  expectRefusal(() => price(LACKING, { without: ['Nesle'] }), 'COLUMN_NOT_FOUND', /nearest name is "Nestle"/);
});

test('the prices say which of two unnamed columns is the quantity, or the book is refused', async () => {
  const quantities = async (text) =>
    priceBook(SERIES, { book: await readBook(text) }).valuation.positions.map(({ quantity }) =>
      Math.round(quantity),
    );
  expect(await quantities('Nimi,Hinta,Kpl,Arvo\nA,100,7,700\nXYZ-USD,50,300,15000')).toEqual([7, 300]);
  await expect(quantities('Nimi,Hinta,Kpl,Arvo\nA,90,110,9900')).rejects.toMatchObject({
    code: 'AMBIGUOUS_COLUMN',
  });
});

test('a last line that adds up the others is a total, unless it has a series', async () => {
  const valueOf = async (last) =>
    priceBook(SERIES, { book: await readBook(`name,value\nA,10\nXYZ-USD,20\n${last},30`) }).value;
  expectClose(await valueOf('Ukupno'), 30);
  expectClose(await valueOf('A'), 60);
});
