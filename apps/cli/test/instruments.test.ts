import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createFolder, runCommand, runJson } from '../../../tools/testing/command.js';
import { curveCsv, mixedBook } from '../../../tools/testing/mixed-book.js';

const { files, flags } = mixedBook({ instruments: 40, shares: 4, optioned: 2, days: 500 });
const folder = createFolder({
  ...files,
  // A spread may be negative, which no price can be.
  'spread.csv': curveCsv(500, ['spread'], 3, 0),
  'short.csv': curveCsv(500, ['DGS1']),
  'long.csv': curveCsv(500, ['DGS10']),
  'bond.csv': 'name,type,quantity,expiry,coupon\n<b>Note</b>,bond,100000,2010-02-15,3.5\n',
  'swap.csv': 'name,type,quantity\nS0,stock,1\nPayer,swap,1\nConv,Convertible Bond,5\n',
});
const BOOK = flags((file) => file).join(' ');

test('a report on a mixed book is the same on one thread and on two, and its page speaks of every kind of risk', () => {
  const [alone, shared] = [1, 2].map((workers) =>
    runCommand(folder, `report ${BOOK} --methods auto --workers ${workers} --json`, {}),
  );
  expect([alone.status, shared.stdout]).toEqual([0, alone.stdout]);
  const { book, contributions, profiles } = JSON.parse(alone.stdout);
  expect([
    Object.keys(book.sensitivities),
    contributions[0].factors.length,
    profiles[0].gains.length,
  ]).toEqual([['delta', 'gamma', 'vega', 'dv01', 'theta'], 6, 41]);
  const page = readFileSync(join(folder, 'report.html'), 'utf8');
  for (const text of ['by kind of factor', 'Credit', 'DV01', 'against a move of'])
    expect(page).toContain(text);
});

test('shocks take basis points and volatility points', () => {
  const { scenarios } = runJson(
    folder,
    `stress ${BOOK} --shock rates:USD:10y=+25bp,vol:S0=-2pt --shock spread:spread=50bps`,
  );
  expect(scenarios[0].name).toBe('rates:USD:10y +25bp, vol:S0 -2pt, spread:spread +50bp');
});

test("bonds need no prices, a curve may come in several files, and a bond's name stays text", () => {
  const { book } = runJson(
    folder,
    'report --holdings bond.csv --curve USD=short.csv --curve usd=long.csv --methods auto --out bond.html',
  );
  expect(book.curves[0].tenors).toEqual([1, 10]);
  expect(readFileSync(join(folder, 'bond.html'), 'utf8')).not.toContain('<b>Note');
});

test.each([
  [`stress ${BOOK} --shock rates:USD=+1%`, 2, /a curve and basis points/],
  [`stress ${BOOK} --shock S0=-20bp`, 2, /a name and a percentage/],
  [`report ${BOOK} --out usd.csv`, 2, /usd\.csv/],
  [`report ${BOOK} --family clayton`, 1, /needs linear positions/],
  ['stress prices.csv --curve USD=usd.csv', 2, /need --holdings/],
  ['stress prices.csv --holdings bond.csv --curve usd.csv', 2, /a name and a file/],
  ['stress prices.csv --holdings bond.csv', 1, /neither a curve nor prices.*--curve or --zero-curve/],
  ['stress prices.csv --holdings swap.csv', 1, /"Payer" on line 3 has the type "swap".*"Convertible Bond"/],
  ['report', 2, /at least one file/],
])('refusal %#', (args, status, pattern) => {
  const result = runCommand(folder, args);
  expect([result.status, result.stderr.replace(/\s+/g, ' ')]).toEqual([
    status,
    expect.stringMatching(pattern),
  ]);
});
