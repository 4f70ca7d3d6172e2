// One book, written in many layouts and then damaged. Only the right book or a refusal that names the line may come of it.
import { readBook } from '@tailrisk/books';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toSeries } from '../../../tools/testing/books.js';
import { seeded } from '../../../tools/testing/expect.js';
import { whiteNoise } from '../../../tools/testing/markets.js';
import { priceBook } from '../src/index.js';

const PRICES = [12.34, 187.5, 3.21, 56.78, 941.05, 23.9, 71.13, 405.27];
const RATES = { USD: 1, EUR: 1.25 };
const SERIES = [
  ...PRICES.map((last, i) => toSeries(`T${'ABCDEFGH'[i]}`, whiteNoise(30, i + 1), { last })),
  toSeries('EURUSD', whiteNoise(30, 99), { last: RATES.EUR }),
];

const FIELDS = ['name', 'quantity', 'price', 'value', 'currency', 'cost', 'paid', 'gain', 'sector'];
const LANGUAGES = [
  ['Symbol', 'Quantity', 'Price', 'Value', 'Currency', 'Cost price', 'Cost basis', 'Gain', 'Sector', 'Total'],
  ['Kürzel', 'Bestand', 'Kurs', 'Wert', 'Währung', 'Einstand', 'Kaufwert', 'G/V', 'Branche', 'Summe'],
  ['Tunnus', 'Määrä', 'Hinta', 'Arvo', 'Raha', 'Osto', 'Hankinta', 'Tuotto', 'Ala', 'Yhteensä'],
  ['銘柄', '数量', '時価', '評価額', '通貨', '単価', '取得額', '損益', '業種', '合計'],
];

const books = fc.uniqueArray(
  fc.record({
    asset: fc.nat(PRICES.length - 1),
    quantity: fc.integer({ min: 2, max: 9000 }),
    sign: fc.constantFrom(1, 1, 1, -1),
    currency: fc.constantFrom('USD', 'USD', 'EUR'),
    gain: fc.constantFrom(0.55, 0.7, 0.85, 1.2, 1.6),
  }),
  { minLength: 4, maxLength: 8, selector: ({ asset }) => asset },
);

const layouts = fc.record({
  words: fc.constantFrom(...LANGUAGES),
  order: fc.shuffledSubarray(FIELDS.slice(1, 8), { minLength: 7 }),
  hasCosts: fc.boolean(),
  isInBase: fc.boolean(),
  marks: fc.constantFrom([',', '.'], [';', ','], ['\t', '.'], [';', '.']),
  hasTitle: fc.boolean(),
  hasTotal: fc.boolean(),
  hasTrades: fc.boolean(),
  sections: fc.constantFrom('none', 'headings', 'headers'),
});

function write(book, { words, order, hasCosts, isInBase, marks, hasTitle, hasTotal, hasTrades, sections }) {
  const fields = ['name', ...order.filter((field) => hasCosts || FIELDS.indexOf(field) < 5), 'sector'];
  const money = (amount) => amount.toFixed(2).replace('.', marks[1]);
  const worth = ({ asset, quantity, sign, currency }) =>
    Number((sign * quantity * PRICES[asset] * (isInBase ? RATES[currency] : 1)).toFixed(2));
  const row = (cells) => ({ cells: fields.map((field) => cells[field] ?? '') });
  const header = row(Object.fromEntries(FIELDS.map((field, i) => [field, words[i]])));
  const lines = book.map((each) => {
    const cost = Number((PRICES[each.asset] / each.gain).toFixed(2));
    const paid = each.sign * each.quantity * cost * (isInBase ? RATES[each.currency] : 1);
    const figures = { price: PRICES[each.asset], value: worth(each), cost, paid, gain: worth(each) - paid };
    return {
      isPosition: true,
      ...row({
        ...Object.fromEntries(Object.entries(figures).map(([field, amount]) => [field, money(amount)])),
        name: SERIES[each.asset].name,
        quantity: String(each.sign * each.quantity),
        currency: each.currency,
        sector: each.asset % 2 ? 'Banks' : 'Mines',
      }),
    };
  });
  const between = { none: [], headings: [{ cells: ['Abroad'] }], headers: [{ cells: [] }, header] }[sections];
  const total = book.reduce((sum, each) => sum + worth(each), 0);
  const rows = [
    ...(hasTitle ? [{ cells: ['Account 4711'] }, { cells: [] }] : []),
    header,
    ...lines.slice(0, 2),
    ...between,
    ...lines.slice(2),
    ...(hasTotal ? [row({ name: words[9], value: money(total) })] : []),
    ...(hasTrades
      ? [
          [],
          ['Trade date', 'Action', 'Symbol', 'Quantity', 'Price'],
          ['2024-01-05', 'Buy', 'TA', '7', money(9.5)],
        ].map((cells) => ({ cells }))
      : []),
  ];
  return { rows, fields, join: (all) => all.map(({ cells }) => cells.join(marks[0])).join('\n') };
}

const held = (valuation) =>
  valuation.positions.map(({ name, quantity, currency }) => [name, Number(quantity.toFixed(6)), currency]);
const truth = (book) =>
  book.map(({ asset, quantity, sign, currency }) => [SERIES[asset].name, sign * quantity, currency]);
const price = async (text) => priceBook(SERIES, { book: await readBook(text), base: 'USD' });

test('every layout gives the book, and accounts for every line with a number', async () => {
  await fc.assert(
    fc.asyncProperty(books, layouts, async (book, layout) => {
      const { rows, join } = write(book, layout);
      const { valuation, notices } = await price(join(rows));
      expect(held(valuation), join(rows)).toEqual(truth(book));
      expect(
        notices.filter(({ code }) => /BOOK|LINE/.test(code)),
        join(rows),
      ).toEqual([]);
      const others = rows.flatMap(({ cells, isPosition }, i) =>
        !isPosition && /\d/.test(cells.join()) ? i + 1 : [],
      );
      expect(valuation.ignored.map(({ line }) => line)).toEqual(others);
    }),
    seeded(1200),
  );
});

const DAMAGE = {
  'a digit more': (cell) => cell.replace(/\d/, '$&7'),
  'a digit less': (cell) => cell.replace(/\d(?=\d)/, ''),
  'a letter for a digit': (cell) => cell.replace(/\d(?!.*\d)/, 'o'),
  'no decimal mark': (cell) => cell.replace(/[.,]/, ''),
  'an error': () => '#REF!',
  nothing: () => '',
  'a cell more': (cell) => [cell, '5'],
  'a cell less': () => [],
};

test('a damaged figure gives the right book, or a refusal that names its line', async () => {
  const damage = fc.record({
    kind: fc.constantFrom(...Object.keys(DAMAGE)),
    field: fc.constantFrom('quantity', 'price', 'value'),
    place: fc.nat(),
  });
  await fc.assert(
    fc.asyncProperty(books, layouts, damage, async (book, layout, { kind, field, place }) => {
      const { rows, fields, join } = write(book, { ...layout, isInBase: false });
      const row = rows.filter(({ isPosition }) => isPosition)[place % book.length];
      row.cells = row.cells.flatMap((cell, i) => (fields[i] === field ? DAMAGE[kind](cell) : cell));
      const result = await price(join(rows)).catch((error) => error);
      if (result instanceof Error)
        expect(result.message, join(rows)).toMatch(new RegExp(`[Ll]ine ${rows.indexOf(row) + 1}\\b`));
      else expect(held(result.valuation), join(rows)).toEqual(truth(book));
    }),
    seeded(2000),
  );
});

test('a line that is lost or doubled leaves a gap against the total, which is named', async () => {
  await fc.assert(
    fc.asyncProperty(books, layouts, fc.nat(), fc.boolean(), async (book, layout, place, isLost) => {
      const { rows, join } = write(book, { ...layout, hasTotal: true, hasTrades: false, isInBase: true });
      const row = rows.filter(({ isPosition }) => isPosition)[place % book.length];
      const text = join(rows.flatMap((each) => (each !== row ? each : isLost ? [] : [row, row])));
      const result = await price(text).catch((error) => error);
      expect(result.message ?? result.warnings.join(), text).toMatch(
        new RegExp(`[Ll]ine ${text.split('\n').length}\\b`),
      );
    }),
    seeded(600),
  );
});
