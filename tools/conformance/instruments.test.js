// The worked book, whose figures are QuantLib's, and the hedges that were once counted as shares.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compareQuotes } from '../score/option-quotes.js';
import { sum } from '../testing/books.js';
import { createFolder, runCommand, runJson } from '../testing/command.js';
import { expectClose } from '../testing/expect.js';
import { readReference, REFERENCE_DIR } from './reference.js';

const at = (path) => join(REFERENCE_DIR, `${path}.csv`);
const markets = (...names) => names.map((name) => at(`markets/${name}`)).join(' ');
const OPTION =
  'name,type,quantity,currency,strike,expiry,multiplier,volatility\nstock-aapl,stock,10000,USD,,,,\nstock-aapl';
const folder = createFolder({
  'covered.csv': `${OPTION},call,-100,USD,185,2018-03-16,100,25\n`,
  'protected.csv': `${OPTION},put,100,USD,165,2018-03-16,100,25\n`,
  'futures.csv':
    'name,type,quantity,currency,multiplier\nindex-spx,future,10,USD,50\nCash,cash,1000000,EUR,\n',
  'hedged.csv': `name,quantity,currency\nindex-spx,100,USD\nEURUSD,${415_452 / 1.09565},USD\n`,
  'yen.csv': 'name,quantity,currency\nUSDJPY,100000,USD\n',
  'bond.csv':
    'name,type,quantity,currency,expiry,coupon,frequency,price\nNote,bond,3000000,USD,2033-02-15,3.5,2,101.5\n',
});

describe('the worked book', () => {
  const FUND = [
    markets('index-spx', 'index-dax', 'index-nkx', 'fx-eurusd', 'fx-usdjpy'),
    `--holdings ${at('books/fund')} --base EUR --curve USD=${at('rates/usd-par')}`,
    `--zero-curve EUR=${at('rates/eur-zero')} --volatility index-spx=${at('volatility/vix')}`,
  ].join(' ');
  /** In the book's order. Those in `exact` hold to the cent, and the rest depend a little on how the curve is built. */
  const expectFigures = (ours, theirs, exact) =>
    theirs.forEach(
      (figure, j) =>
        figure !== null &&
        expectClose(ours[j], figure, exact.includes(j) ? 0 : 0.005, 0.0051, `position ${j}`),
    );

  test('has its values', () => {
    const { book } = runJson(folder, `stress ${FUND}`);
    expectFigures(
      book.positions.map(({ value }) => value),
      [379183.13, 5193.97, -4953.89, 0, 0, 9774.06, 455479.01, 50000],
      [0, 3, 4, 6, 7],
    );
    expect(book.date).toBe('2023-04-19');
  });

  test.each([
    [
      '--shock index-spx=-20%,vol:index-spx=+25pt --others still',
      [75836.63, -58724.12, -3577.47, 0, 0, 0, 0, 0],
    ],
    ['--shock rates:USD=+100bp --others still', [0, 167.1, 197.64, 0, 0, -1870.34, 35403.37, 0]],
    ['--shock USD=-10% --others still', [37918.31, 519.4, -495.39, 0, 0, -38445.6, 45547.9, 0]],
    ['--replay 2022-01-03:2022-10-12', [50080.61, null, null, -38183.15, 22119.5, 57985.68, 12989.22, 0]],
  ])('loses as it should under %s', (flags, losses) => {
    expectFigures(
      Object.values(runJson(folder, `stress ${FUND} ${flags}`).scenarios[0].contributions),
      losses,
      [0, 3, 4, 7],
    );
  });

  test('has a report whose parts add up, and whose record passes', () => {
    const { results, contributions } = runJson(folder, `report ${FUND} --methods auto --levels 0.99`);
    const [{ money, assets, factors }] = contributions;
    expectClose(
      [money, ...[assets, factors].map((parts) => sum(parts.map((part) => part.money)))],
      Array(3).fill(results[0].money.expectedShortfall),
      1e-9,
    );
    expect(results[0].record.verdict).toBe('no evidence against');
  });
});

describe('hedges and bonds', () => {
  const stress = (files, book, flags) =>
    runJson(folder, `stress ${files} --holdings ${book}.csv ${flags} --others still`);
  const ofShares = 0.2 * 10_000 * 169.23;

  test("a covered call loses the shares' loss, less what the call was worth", () => {
    const { book, scenarios } = stress(markets('stock-aapl'), 'covered', '--shock stock-aapl=-20%');
    expectClose(scenarios[0].loss, ofShares + book.positions[1].value, 1e-3);
    expect(book.positions[1].value).toBeLessThan(-20_000);
  });

  test('a protective put loses little more than the fall to its strike', () => {
    const { book, scenarios } = stress(markets('stock-aapl'), 'protected', '--shock stock-aapl=-20%');
    expectClose(scenarios[0].loss, 10_000 * (169.23 - 165) + book.positions[1].value, 0.04);
  });

  test('futures are worth nothing, and their notional has no currency risk', () => {
    const { value, scenarios } = stress(
      markets('index-spx', 'fx-eurusd'),
      'futures',
      '--base EUR --shock USD=-10%',
    );
    expectClose([value, scenarios[0].loss], [1e6, 0]);
  });

  test('a line that names a pair hedges', () => {
    const { scenarios } = stress(markets('index-spx', 'fx-eurusd'), 'hedged', '--base EUR --shock USD=-10%');
    expectClose(scenarios[0].loss, 0, 0, 1e-6);
  });

  test('USDJPY is long dollars against the yen', () => {
    const { value, scenarios } = stress(markets('fx-usdjpy'), 'yen', '--shock JPY=+10%');
    expectClose([value, scenarios[0].loss], [0, 10_000], 1e-9, 1e-9);
  });

  test('a bond is priced per 100, with its accrued interest', () => {
    const { value } = runJson(folder, `stress --holdings bond.csv --curve USD=${at('rates/usd-par')}`);
    expectClose(value, 3_045_000 + (52_500 * 63) / 181);
  });

  test("the Treasury's own file is a curve", () => {
    const { book } = runJson(
      folder,
      `stress --holdings bond.csv --curve USD=${at('rates/treasury-as-published')}`,
    );
    expect([book.date, book.curves[0].tenors[1], book.curves[0].yields.at(-1)]).toEqual([
      '2025-09-26',
      0.125,
      4.77,
    ]);
  });

  test.each(['portfolio', 'optimize'])('%s says that it needs linear positions', (command) => {
    const { status, stderr } = runCommand(
      folder,
      `${command} ${markets('stock-aapl')} --holdings covered.csv`,
    );
    expect([status, stderr.replace(/\s+/g, ' ')]).toEqual([
      1,
      expect.stringMatching(/needs linear positions.*185 call/),
    ]);
  });
});

test("next days' option quotes are met to 1.6 points", async () => {
  const changes = await compareQuotes((path) => readReference(`${path}.csv`));
  expect(changes).toHaveLength(138);
  expect(sum(changes.map(({ real, modelled }) => Math.abs(modelled - real))) / 138).toBeLessThan(1.6);
});
