// Brokers' exports and central banks' rates, each worth what its own figures say.
import { join } from 'node:path';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createFolder, runCommand, runJson } from '../testing/command.js';
import { expectClose } from '../testing/expect.js';
import { REFERENCE_DIR } from './reference.js';

const at = (name) => join(REFERENCE_DIR, 'books/exports', name);
const folder = createFolder({
  'cash.csv': 'name,quantity\nJPY,1000000\nUSD,1000\nGBP,500\n',
  'lacking.csv': 'name,quantity,currency\nAAA,1,SEK\nBBB,1,NOK\nZZZ,1,USD\n',
});
const stress = (book, { base = 'USD', prices = 'prices.csv', flags = '' } = {}) =>
  runJson(folder, `stress ${at(prices)} --holdings ${book} --base ${base} ${flags}`.trim());

test.each([
  ['ibkr-cash.csv', 63_000, { AAA: 'USD', EUR: 'EUR', USD: 'USD' }],
  ['ibkr-long-short.csv', -10_000],
  ['ibkr-german.csv', 20_000],
  ['ishares-de.csv', 200_000, { AAA: 'USD', JJJ: 'JPY' }],
  ['ishares-market-currency.csv', 200_000, { AAA: 'USD', SSS: 'CHF' }],
  ['ishares-future.csv', 100_000],
  ['schwab-bond.csv', 13_800],
  ['ghostfolio-dividend.json', 2000],
  ['trading212-history.csv', 3000],
  ['ishares-cash-lines.csv', 105_700],
  ['fidelity-pending.csv', 4000],
  ['etrade-lots.csv', 3500],
  ['vanguard-two-tables.csv', 5000],
  ['yahoo-watch-row.csv', 3000],
  ['degiro-dutch.csv', 2300, undefined, { base: 'EUR' }],
  ['pence-book.csv', 500, undefined, { base: 'GBP', prices: 'PPP.L.json' }],
])('%s is worth %d, and so is what `read` prints of it', async (name, value, currencies, options) => {
  const result = await stress(at(name), options);
  expectClose(result.value, value, 1e-9);
  expect(result.notices.filter(({ code }) => /BOOK|LINE/.test(code))).toEqual([]);
  if (currencies)
    expect(Object.fromEntries(result.book.positions.map((each) => [each.name, each.currency]))).toEqual(
      currencies,
    );
  writeFileSync(
    join(folder, `${name}.csv`),
    (await runCommand(folder, `read --holdings ${at(name)}`)).stdout,
  );
  const again = await stress(`${name}.csv`, options);
  expect(again.book.positions).toEqual(result.book.positions);
  expect(again.book.ignored).toEqual([]);
});

test("a fund's future loses by its notional", async () => {
  const { scenarios } = await stress(at('ishares-future.csv'), { flags: '--shock FUT1=-10% --others still' });
  expectClose(scenarios[0].loss, 40_000, 1e-9);
});

test('two rates and a price are missed at once', async () => {
  const { status, stderr } = await runCommand(
    folder,
    `stress ${at('prices.csv')} --holdings lacking.csv --base USD`,
  );
  expect([status, stderr.replace(/\s+/g, ' ')]).toEqual([
    1,
    expect.stringMatching(/"ZZZ".*SEK to USD.*NOK to USD/),
  ]);
});

test("the ECB's own file gives each rate the right way round", async () => {
  const rates = join(REFERENCE_DIR, 'downloads/ecb_eurofxref-hist.zip');
  const { value, warnings } = await runJson(
    folder,
    `stress ${rates} --holdings cash.csv --base EUR --to 2019-12-31`,
  );
  // The ECB's reference rates of that day.
  expectClose(value, 1e6 / 121.94 + 1000 / 1.1234 + 500 / 0.8508, 1e-9);
  expect(warnings.join()).not.toMatch(/not plainly/);
});
