import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../../tools/testing/expect.js';
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';
import { readAllSeries, readSeries, readTable } from '../src/index.js';
import { encode, workbook, zip } from '../../../tools/testing/files.js';

const pad = (value) => String(value).padStart(2, '0');
const named = (locale, month) => (date) =>
  date.toLocaleDateString(locale, { day: 'numeric', month, year: 'numeric', timeZone: 'UTC' });
const numeric = (write) => (date) =>
  write(date.getUTCFullYear(), pad(date.getUTCMonth() + 1), pad(date.getUTCDate()));
const DATES = [
  ...[
    (y, m, d) => `${y}-${m}-${d}`,
    (y, m, d) => `${y}${m}${d}`,
    (y, m, d) => `${d}.${m}.${y}`,
    (y, m, d) => `${+m}/${+d}/${y}`,
    (y, m, d) => `${d}/${m}/${pad(y % 100)}`,
  ].map(numeric),
  ...['en-US', 'en-GB', 'pl', 'de', 'fr', 'es'].flatMap((locale) => [
    named(locale, 'long'),
    named(locale, 'short'),
  ]),
  (date) => date.toISOString(),
  (date) => String(date.getTime() / 1000),
  (date) => String(date.getTime() / 864e5 + 25569),
];
const NUMBERS = [
  ['.', ''],
  ['.', ','],
  [',', ''],
  [',', '.'],
  [',', ' '],
  ['.', "'"],
];
const HEADERS = [
  ['Date', 'Open', 'Close'],
  ['Data', 'Otwarcie', 'Zamknięcie'],
  ['Datum', 'Vortag', 'Schluss'],
  ['Fecha', 'Apertura', 'Último'],
  ['Date', 'Ouverture', 'Clôture'],
];

const dialect = fc.record({
  date: fc.constantFrom(...DATES),
  number: fc.constantFrom(...NUMBERS),
  header: fc.constantFrom(...HEADERS),
  currency: fc.constantFrom('#', '$#', '# €'),
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be'),
  pack: fc.constantFrom(
    (bytes) => bytes,
    gzipSync,
    (bytes) => zip({ 'prices.csv': bytes }),
  ),
  missing: fc.constantFrom('', 'null', 'N/A', '.', '-'),
  ...Object.fromEntries(
    ['hasMark', 'quotesAll', 'isReversed', 'hasTitle', 'hasFooter'].map((name) => [name, fc.boolean()]),
  ),
});

function write(
  rows,
  { date, number: [decimal, group], header, currency, delimiter, newline, encoding, pack, missing, ...flags },
) {
  const amount = (cents) =>
    currency.replace(
      '#',
      (cents / 100)
        .toFixed(2)
        .replace('.', decimal)
        .replace(/\B(?=(\d{3})+[.,])/g, group),
    );
  const line = (cells) =>
    cells.map((cell) => (flags.quotesAll || cell.includes(delimiter) ? `"${cell}"` : cell)).join(delimiter);
  const body = rows.map(({ time, cents }) =>
    line([date(new Date(time)), amount(123), cents === null ? missing : amount(cents)]),
  );
  const lines = [
    ...(flags.hasTitle ? ['Prices; all of them, since 1990', ''] : []),
    line(header),
    ...(flags.isReversed ? body.reverse() : body),
    ...(flags.hasFooter ? ['', 'Source: the exchange'] : []),
  ];
  return pack(encode((flags.hasMark ? '\uFEFF' : '') + lines.join(newline), encoding));
}

test('a series written in any dialect reads back', async () => {
  const prices = fc.array(fc.option(fc.integer({ min: 1, max: 5e8 }), { freq: 10 }), {
    minLength: 40,
    maxLength: 70,
  });
  const property = fc.asyncProperty(
    dialect,
    fc.integer({ min: 2000, max: 22000 }),
    prices,
    async (how, firstDay, all) => {
      const rows = all.map((cents, i) => ({ time: (firstDay + i) * 864e5, cents }));
      const { times, values } = await readSeries(write(rows, how));
      const present = rows.filter(({ cents }) => cents !== null);
      expect([[...times], [...values]]).toEqual([
        present.map(({ time }) => time),
        present.map(({ cents }) => cents / 100),
      ]);
    },
  );
  await fc.assert(property, seeded(600));
});

test('random, truncated and damaged bytes give a result or a RiskError, and nothing else', async () => {
  const text = priceCsv({ A: simulateReturns(12), B: simulateReturns(12, 2) });
  const sheet = workbook({
    Data: [
      ['date', 'close'],
      [new Date(0), 1],
      [new Date(864e5), 2],
    ],
  });
  const damaged = fc
    .tuple(
      fc.constantFrom(
        Buffer.from(text),
        encode(text, 'utf-16le'),
        gzipSync(text),
        zip({ 'a.csv': text }),
        sheet,
      ),
      fc.nat(),
      fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }),
      fc.boolean(),
    )
    .map(([whole, cut, changes, isCut]) =>
      changes
        .reduce((bytes, [at, byte]) => bytes.with(at % bytes.length, byte), Uint8Array.from(whole))
        .slice(0, isCut ? cut % whole.length : undefined),
    );
  const token = fc.constantFrom(
    ',',
    ';',
    '\t',
    ' ',
    '\n',
    '\n',
    '"',
    '1',
    '1,5',
    '-',
    '0',
    '1e999',
    '2020-01-02',
    '03/04/05',
    '20200103',
    '99999999999999999',
    '12:61',
    'date',
    'time',
    'close',
    'ticker',
    'Mar',
    '%',
  );
  const soup = fc.array(token, { maxLength: 40, size: 'max' }).map((tokens) => Buffer.from(tokens.join('')));
  const property = fc.asyncProperty(
    fc.oneof(fc.uint8Array({ maxLength: 300 }), damaged, soup, soup),
    fc.constantFrom(readSeries, readAllSeries, readTable),
    async (bytes, reader) => {
      const outcome = await reader(bytes).catch((error) => error);
      if (outcome instanceof Error) expect(outcome.name, outcome.stack).toBe('RiskError');
      else
        expect(
          [outcome]
            .flat()
            .every(({ values = [], times }) => [...values, ...(times ?? [])].every(Number.isFinite)),
        ).toBe(true);
    },
  );
  await fc.assert(property, seeded(6000));
});
