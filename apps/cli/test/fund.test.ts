import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { createFolder, runCommand, runJson } from '../../../tools/testing/command.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { priceCsv, simulateReturns, weekday } from '../../../tools/testing/markets.js';

const NAMES = ['=1+1', 'constructor', '<b>&'];
const common = simulateReturns(400, 9);
const index = (seed) => simulateReturns(400, seed).map((value, t) => value + common[t]);
const lines = (row, quantity) =>
  NAMES.map((name, j) => `${weekday(row)},${name},${quantity * (j + 1)},EUR,${j < 2 ? '007' : '12'}\n`).join(
    '',
  );
const folder = createFolder({
  'prices.csv': priceCsv(Object.fromEntries(NAMES.map((name, j) => [name, index(j + 1)]))),
  'market.csv': priceCsv({ close: common }),
  'book.csv': `as of,name,quantity,currency,account\n${lines(370, 100)}${lines(400, 1500)}`,
  'mix.csv': 'name,value,currency\nmarket,1,EUR\n',
  'trades.csv': 'name,side,quantity\nconstructor,Sell,100\n',
});
const BOOK = 'prices.csv --holdings book.csv';
const REPORT = `report ${BOOK} --methods auto --level 0.99`;

test('a limit gives exit code 3 only if it is exceeded and that was asked for', () => {
  const { valueAtRisk, percentOfValue } = runJson(folder, `monitor ${BOOK} --horizon 5`);
  const statusOf = (flags) => runCommand(folder, `monitor ${BOOK} --horizon 5 ${flags}`).status;
  const [under, over] = [0.99, 1.01].map(
    (by) => `--limit var=${by * percentOfValue.valueAtRisk}%,es=${9 * valueAtRisk}`,
  );
  expect([`${under} --fail-on limit`, under, `${over} --fail-on limit`].map(statusOf)).toEqual([3, 0, 0]);
  expect(runCommand(folder, `monitor ${BOOK} --horizon 5 ${under}`).stdout).toMatch(
    /OVER a limit[^]*EXCEEDED/,
  );
});

test("the morning's figures are the report's", () => {
  const flags = '--horizon 5 --limit var=1000 --benchmark market.csv';
  const [morning, report] = [`monitor ${BOOK}`, REPORT].map((command) =>
    runJson(folder, `${command} ${flags}`),
  );
  expectClose(
    [morning.valueAtRisk, morning.series[0].valueAtRisk, morning.limits[0].figure],
    Array(3).fill(report.results[0].money.valueAtRisk),
    1e-9,
  );
  for (const field of ['limits', 'relative', 'change', 'stressed'])
    expect(morning[field]).toEqual(report[field]);
});

test('a past morning has the book of its day', () => {
  const { book, to } = runJson(folder, `monitor ${BOOK} --as-of ${weekday(390)}`);
  expect([to, book.positions[0].quantity]).toEqual([weekday(390), 100]);
});

test('a benchmark is a series, a file of prices or a book, even among the files of prices', () => {
  const ratios = [
    'market.csv --benchmark market',
    '--benchmark market.csv',
    'market.csv mix.csv --benchmark mix.csv',
  ].map((flags) => runJson(folder, `monitor ${BOOK} ${flags}`).relative.ratio);
  expectClose(ratios, Array(3).fill(ratios[0]), 1e-9);
});

test('trades come from flags and a file together', () => {
  const { whatIf } = runJson(folder, `${REPORT} --trades trades.csv --trade =1+1=+5`);
  expect(whatIf.trades.map(({ name, quantity }) => [name, quantity])).toEqual([
    ['constructor', -100],
    ['=1+1', 5],
  ]);
});

test.each([
  [`${REPORT} --trade constructer=1`, 1, /nearest name is "constructor"/],
  [`${REPORT} --benchmark constructer`, 1, /--benchmark names "constructer".*nearest name is "constructor"/],
  [`${REPORT} --benchmark none.csv`, 1, /Cannot read none.csv/],
  [`${REPORT} --group-by acount`, 1, /--group-by names "acount".*nearest name is "account"/],
  [`${REPORT} --trade constructor`, 2, /as in DAX=\+100/],
  [`${REPORT} --trades trades.csv --out trades.csv`, 2, /is an input file/],
  [`monitor ${BOOK} --limit vra=1`, 2, /--limit names "vra".*nearest name is "var"/],
  [`monitor ${BOOK} --limit ratio=2`, 2, /Give one with --benchmark/],
  [`monitor ${BOOK} --limit ratio=200%`, 2, /no percent sign/],
  [`monitor ${BOOK} --fail-on limit`, 2, /needs --limit/],
  ['monitor prices.csv --limit var=1', 2, /--limit needs --holdings/],
  ['monitor prices.csv --horizon 5', 2, /need --holdings/],
  ['monitor', 2, /at least one file/],
  ['report prices.csv --hedge constructor', 2, /--hedge needs --holdings/],
])('%s is refused', (args, status, pattern) => {
  expect(runCommand(folder, args)).toMatchObject({ status, stderr: expect.stringMatching(pattern) });
});

const EVERYTHING = `${REPORT} --trades trades.csv --hedge market --benchmark market.csv --limit var=1% --group-by account`;

test('the page answers every question, and names stay text', () => {
  runJson(folder, `${EVERYTHING} --out fund.html`);
  const page = readFileSync(join(folder, 'fund.html'), 'utf8');
  for (const id of ['limits', 'what-if', 'change', 'groups', 'benchmark', 'stressed', 'as-held'])
    expect(page).toContain(`<section id="${id}"><h2`);
  expect(page).not.toMatch(/<b>|NaN|undefined/);
});

test('a workbook has whole numbers as numbers, and names as text', async () => {
  const { results, byGroup, asHeld } = runJson(folder, `${EVERYTHING} --out fund.XLSX`);
  const path = join(folder, 'fund.XLSX');
  const sheets = Object.fromEntries((await readWorkbook(path)).map(({ sheet, data }) => [sheet, data]));
  expect(sheets.Summary[2]).toContain(results[0].money.valueAtRisk);
  expect(sheets.Groups.find(([name]) => name === '007')).toContain(byGroup.groups[0].contribution);
  expect(sheets['Days as held'].slice(2).map(([, loss]) => loss)).toEqual(
    asHeld.days.map(({ loss }) => loss),
  );
  const cells = Object.values(sheets).flat(2);
  expect(cells).toEqual(expect.arrayContaining([...NAMES, 4500]));
  expect(cells.filter((cell) => typeof cell === 'string' && /^-?[\d,.]+( \(|$)/.test(cell)).sort()).toEqual([
    '007',
    '12',
  ]);
  expect(
    Object.values(unzipSync(readFileSync(path)))
      .map((part) => strFromU8(part))
      .join(),
  ).not.toMatch(/<f[ >]/);
});
