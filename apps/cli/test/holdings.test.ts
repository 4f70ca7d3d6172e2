import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createFolder, runCommand, runJson } from '../../../tools/testing/command.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';

const HOSTILE = '<img src=x>\u001b[2J';
const [a, b, rate] = [1, 2, 3].map((seed) => simulateReturns(500, seed));
const folder = createFolder({
  'gold.csv': priceCsv({ XAU: a }),
  'odd.csv': priceCsv({ [HOSTILE]: b }),
  'fx-eurusd.csv': priceCsv({ close: rate }),
  'book.csv': `Symbol,Qty,Ccy\ngold,1000,USD\n${HOSTILE},-20,EUR\ncash,500,EUR\n`,
  'typo.csv': 'Symbol,Qty\ngolf,1\n',
  'crash.csv': priceCsv({ close: [...a.subarray(1), -25] }),
  'old.csv': priceCsv({ close: a.subarray(0, 480) }),
  'broken.csv': 'date,close\n2020-01-02,x\n',
});
const BOOK = 'gold.csv odd.csv fx-eurusd.csv book.csv --holdings book.csv --base EUR';

test('stress gives the scenarios that were asked for first, in money', () => {
  const { value, scenarios } = runJson(
    folder,
    `stress ${BOOK} --shock gold=-20%,USD=0% --others still --replay 2001-03-01:2001-04-02`,
  );
  const priceOf = (returns) => 100 * Math.exp(returns.reduce((total, each) => total + each) / 100);
  const gold = (1000 * priceOf(a)) / priceOf(rate);
  expectClose([value, scenarios[1].loss], [gold - 20 * priceOf(b) + 500, 0.2 * gold], 1e-8);
  expect(scenarios[0]).toMatchObject({ from: '2001-03-01', to: '2001-04-02', contributions: { cash: 0 } });
});

test.each([
  [
    'report',
    '--methods auto --reverse 100 --out page.html',
    /this book, worth [\d,.-]+ EUR.*comes from, in EUR.*by currency.*likeliest/s,
  ],
  ['stress', '--shock XAU=-5%', /^The book is worth .* would lose\s.*Worst month/s],
  ['portfolio', '--paths 5000', /Contributions to ES, in EUR/],
  ['optimize', '--level 0.9', /Weights with the least ES/],
])('%s takes a book, keeps its names as text, and fits 80 columns', (command, flags, pattern) => {
  const { status, stdout, stderr } = runCommand(folder, `${command} ${BOOK} ${flags}`);
  expect([status, stdout]).toEqual([0, expect.stringMatching(pattern)]);
  expect(stdout + stderr).toMatch(/^([^\p{Cc}]{0,80}\n)+$/u);
  if (command === 'report')
    expect(readFileSync(join(folder, 'page.html'), 'utf8')).not.toMatch(/<img|NaN|undefined/);
});

test.each([
  [
    'stress gold.csv --holdings typo.csv',
    1,
    /typo.csv: The holding "golf" on line 2 has no prices. The nearest name is "gold"/,
  ],
  ['stress gold.csv odd.csv --holdings book.csv', 2, /--base is needed.*--base USD or --base EUR/],
  ['stress gold.csv odd.csv --holdings book.csv --base EUR', 1, /"gold" is in USD, and no series/],
  [`report ${BOOK} --value 5`, 2, /takes no --weights and no --value/],
  [`report ${BOOK} --out book.csv`, 2, /input file/],
  ['report gold.csv odd.csv --weights 100,50', 2, /--holdings/],
  ['stress gold.csv --shock XAU=-0.2', 2, /a percentage/],
  ['stress gold.csv --replay 1990-01-02:1990-02-01', 1, /--replay asks for .* the prices run from/],
  ['monitor gold.csv --fail-on amber', 2, /Expected some of/],
  ['monitor gold.csv --level 99', 2, /--level is the confidence/],
])('tailrisk %s exits with %i', (args, status, message) => {
  expect(runCommand(folder, args)).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('monitor has a row for each series and each bad file, and an alert comes before bad data', () => {
  const { status, stdout } = runCommand(
    folder,
    'monitor gold.csv broken.csv crash.csv old.csv --fail-on breach,red --json',
  );
  expect([status, JSON.parse(stdout)]).toMatchObject([
    3,
    {
      alerts: ['breach'],
      series: [
        { name: 'XAU', to: '2002-12-02', breached: false, stale: false, zone: expect.any(String) },
        { name: 'broken', valueAtRisk: null, error: expect.any(String) },
        { name: 'crash', breached: true },
        { name: 'old', stale: true },
      ],
    },
  ]);
});

test.each([
  ['crash.csv old.csv', 0, /^2 series at 99%: 1 breached the VaR on the last day, 1 stale/],
  ['gold.csv broken.csv --fail-on stale', 1, /FAILED/],
  ['gold.csv --as-of today --fail-on stale', 3, /STALE/],
])('monitor %s exits with %i', (args, status, text) => {
  expect(runCommand(folder, `monitor ${args}`)).toMatchObject({
    status,
    stdout: expect.stringMatching(text),
  });
});
