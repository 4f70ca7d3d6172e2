// Faulty prices, other periods than days, and short histories, as the command and its page tell of them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createFolder, runCommand, runJson } from '../../../tools/testing/command.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { runningTotal, simulateReturns, weekday } from '../../../tools/testing/markets.js';

const closes = Array.from(runningTotal(simulateReturns(1300, 5)), (total) => 100 * Math.exp(total / 100));
const table = (values, dateOf = weekday) =>
  ['date,close', ...values.flatMap((close, i) => (close ? `${dateOf(i)},${close}` : []))].join('\n');
const YEAR = closes.slice(0, 400);
const folder = createFolder({
  'clean.csv': table(YEAR),
  'split.csv': table(YEAR.map((close, day) => (day < 385 ? 4 * close : close))),
  'old.csv': table(closes.map((close, day) => (day < 50 ? 4 * close : close))),
  'splits.csv': `Date,Stock Splits\n${weekday(385)},4:1\n`,
  'book.csv': 'name,quantity\nsplit,100\nCash,500\n',
  'long.csv': table(closes),
  'hours.csv': table(closes.slice(0, 600), (i) => new Date(Date.UTC(2024, 0, 1, i)).toISOString()),
  'months.csv': table(
    YEAR.map((close, i) => (i < 350 ? close : 0.8 * close)),
    (i) => new Date(Date.UTC(1980, i + 1, 0)).toISOString().slice(0, 10),
  ),
  'gap.csv': table(YEAR.map((close, day) => (day === 399 ? 0.94 * YEAR[393] : day < 394 && close))),
  'crash.csv': table(YEAR.map((close, day) => (day === 399 ? 0.8 * YEAR[393] : day < 394 && close))),
  'dividends.csv': `Date,Dividends\n${weekday(100)},0.5\n`,
});
const AUTO = '--methods auto --levels 0.99';
const said = (args) => runCommand(folder, args).stdout.replace(/\s+/g, ' ');
const page = () => readFileSync(join(folder, 'report.html'), 'utf8');

test.each([
  '--repair',
  `--split ${weekday(385)}=4:1`,
  `--split split:${weekday(385)}=4`,
  '--events splits.csv',
])('%s gives the figure of the clean prices', (flags) => {
  const [clean, mended] = ['clean.csv', `split.csv ${flags}`].map((args) =>
    runJson(folder, `forecast ${args} ${AUTO}`),
  );
  expectClose(mended.results[0].valueAtRisk, clean.results[0].valueAtRisk, 1e-9);
  expect(runJson(folder, `read split.csv ${flags}`).adjustments).toMatchObject([
    { date: weekday(385), kind: 'split', factor: 0.25 },
  ]);
});

test('a fault that moves the figure puts the headline in doubt, with the figure both ways', () => {
  const { headlines } = runJson(folder, `forecast split.csv ${AUTO}`);
  expect(headlines[0].standing).toBe('in doubt');
  expectClose(
    headlines[0].doubt.valueAtRisk,
    runJson(folder, `forecast clean.csv ${AUTO}`).results[0].valueAtRisk,
    1e-9,
  );
  const text = said(`report split.csv --holdings book.csv ${AUTO}`);
  const [, mended] = /losing more than ([\d,.]+\d)/.exec(
    said(`report split.csv --holdings book.csv ${AUTO} --repair --out other.html`),
  );
  expect(text).toMatch(new RegExp(`in doubt: .*4-for-1 split.* the VaR is ${mended} .*--repair`));
  expect(text).not.toMatch(/passed/i);
  expect(page()).toMatch(/In doubt.*This figure is in doubt/s);
  expect(runJson(folder, 'monitor split.csv').series[0].inDoubt).toBe(true);
});

test('a fault before the window is a warning, and no doubt', () => {
  const { headlines, notices } = runJson(folder, `forecast old.csv ${AUTO}`);
  expect([headlines[0].doubt, notices[0].code]).toEqual([undefined, 'PRICE_JUMP']);
});

test("auto's record starts after a year, beside other methods and for a book too, unless a window is given", () => {
  const judged = (args) => runJson(folder, args).results.map(({ record }) => record.observations);
  expect(judged('forecast long.csv --methods auto,historical --levels 0.99')).toEqual([1049, 299]);
  expect(judged(`forecast long.csv ${AUTO} --horizon 10`)).toEqual([104]);
  expect(judged(`report long.csv old.csv --repair ${AUTO}`)).toEqual([1049]);
  expect(judged(`forecast long.csv ${AUTO} --window 1000`)).toEqual([299]);
});

test('hours are called hours, and get no Basel zone', () => {
  const text = said(`report hours.csv ${AUTO}`);
  expect(text).toMatch(/In the next hour.* 349 hours/);
  expect(text + page() + said('backtest hours.csv --window 250 --methods historical')).not.toMatch(
    /Basel|[Nn]ext day/,
  );
  expect(runJson(folder, 'monitor hours.csv').series[0]).toMatchObject({ period: 'hour', zone: null });
});

test('month ends give scenarios of the dates that were used, and a worst month of one month', () => {
  const { scenarios } = runJson(folder, 'stress months.csv --replay 2001-03-15:2001-09-20');
  expect(scenarios[0]).toMatchObject({ from: '2001-02-28', to: '2001-08-31' });
  expect(scenarios.find(({ kind }) => kind === 'worst')).toMatchObject({
    name: 'Worst month',
    from: '2009-02-28',
    to: '2009-03-31',
  });
  expect(scenarios.map(({ name }) => name).join()).not.toMatch(/Lehman/);
});

test('a move over a gap is held against the VaR of so many days, not of one', () => {
  const { status, stderr } = runCommand(folder, 'monitor gap.csv --fail-on breach');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/gap of 6 days/)]);
  expect(runCommand(folder, 'monitor crash.csv --fail-on breach').status).toBe(3);
});

test('dividends among several series need a name', () => {
  const run = (events) => runCommand(folder, `stress clean.csv long.csv --events ${events}`);
  expect(run('dividends.csv').stderr).toMatch(/error: .*say whose dividends/);
  expect(run('clean=dividends.csv').status).toBe(0);
});

test("a short position's ES is an amount, and a percentage beside money is its share", () => {
  const [{ expectedShortfall, money }] = runJson(
    folder,
    `forecast long.csv ${AUTO} --side short --value 1e6`,
  ).results;
  expectClose(money.expectedShortfall, 1e6 * Math.expm1(expectedShortfall / 100), 1e-6);
  expect(said(`forecast long.csv ${AUTO} --side short --value 1e6`)).toContain(
    `(${(money.valueAtRisk / 1e4).toFixed(2)}%)`,
  );
});

test.each([
  ['forecast clean.csv --horizon 1000000', /from 1 to 1000/],
  ['report clean.csv --out x.xls', /writes a web page/],
  [`read clean.csv --split other:${weekday(5)}=2:1`, /"other", which is not among the series/],
  ['read clean.csv --split 7:1', /Expected a date/],
])('%s is refused', (args, pattern) =>
  expect(runCommand(folder, args)).toMatchObject({ status: 2, stderr: expect.stringMatching(pattern) }),
);
