// What a reader of the terminal sees.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createFolder, runCommand, runJson, runOnThread } from '../../../tools/testing/command.js';
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';
import { COMMANDS } from '../src/catalog.js';
import { layOut } from '../src/terminal/layout.js';

const nameOf = (j) => `Fund ${j} whose title goes on and on for far more room than a table has`;
const folder = createFolder({
  'a.csv': priceCsv({ close: simulateReturns(1600) }),
  'wide.csv': priceCsv(Object.fromEntries([1, 2, 3, 4, 5].map((j) => [nameOf(j), simulateReturns(400, j)]))),
});

/** Both streams, in the order in which a terminal would show them. */
function screenOf(args) {
  const { status, screen: text } = runOnThread(folder, args.split(' '));
  expect(status, text).toBe(0);
  expect(text.split('\n').filter((line) => line.length > 80)).toEqual([]);
  return text.replace(/\s+/g, ' ');
}

test('a report opens with the loss in money and the trust in it, before any note or table', () => {
  const options = 'a.csv --value 250000 --methods auto,normal';
  const { money } = runJson(folder, `forecast ${options} --level 0.99`).results[0];
  const [limit, mean] = Object.values(money).map((amount) => Math.round(amount).toLocaleString('en-US'));
  expect(screenOf(`report ${options}`)).toMatch(
    new RegExp(
      `^a: .*? On the next day, a long position of 250,000 has a 1% chance of losing more than ${limit} .* is ${mean} ` +
        '.* The method is auto. It passed its backtest: \\d+ breaches in 1,350 days.* The last 250 days had .* ' +
        'Estimation error .* Read 1601 prices .* Next day at 99%',
    ),
  );
});

test('a forecast of ten days has the record of ten days, and intervals on request', () => {
  const options = 'a.csv --horizon 10 --methods ewma,normal,historical --level 0.9';
  const { results } = runJson(folder, `forecast ${options} --paths 2000`);
  expect(results.map(({ record }) => record)).toEqual(runJson(folder, `backtest ${options}`).results);
  expect(results[0].record).toMatchObject({ horizon: 10, observations: 60 });
  expect(screenOf(`forecast ${options} --interval 0.8`)).toMatch(
    /Over the next 10 days.* in 60 periods of 10 days.* 80% intervals at 90%/,
  );
});

test('a backtest of several days is compared with the square root of time, and is saved in format 2', () => {
  const options = 'a.csv --horizon 7 --window 300 --methods auto,ewma';
  expect(screenOf(`backtest ${options} --forecasts periods.csv`)).toMatch(
    /The square-root-of-time rule at 95%/,
  );
  const lines = readFileSync(join(folder, 'periods.csv'), 'utf8').trim().split('\n');
  expect([lines.length, lines[0], lines[1]]).toEqual([
    186,
    expect.stringMatching(/,horizon,position,format$/),
    expect.stringMatching(/^2002-03-06,.*,7,1,2$/),
  ]);
  const ours = runJson(folder, `backtest ${options}`);
  expect(ours).toMatchObject({ window: 300, horizon: 7, forecasts: 185, squareRootOfTime: { length: 4 } });
  expect(runJson(folder, 'evaluate periods.csv').results).toEqual(ours.results);
});

test('a backtest says how far off each method is, which differ, and what a bank reports', () => {
  expect(
    screenOf('backtest a.csv --window 300 --levels 0.975,0.99 --methods auto,normal --forecasts days.csv'),
  ).toMatch(
    /Of 2 methods at 99%.* How far off.* really differ.* Basel rules at 97.5%.* Multiplier.* traffic light of \w+, by year/,
  );
  expect(screenOf('evaluate days.csv --out days.html')).toMatch(
    /^days.csv: .* Basel rules at 99%.* Wrote days.html/,
  );
  expect(readFileSync(join(folder, 'days.html'), 'utf8')).toMatch(/<h1>days.csv<.*The Basel traffic light/s);
});

test.each([
  'report wide.csv --methods ewma --family gaussian',
  'backtest wide.csv --window 300 --methods ewma',
  'portfolio wide.csv --paths 5000 --value 1e9',
  'optimize wide.csv --frontier 3',
])('%s fits 80 columns, and has one line about reading', (args) => {
  expect(screenOf(args).match(/Read \d+ \w+/g)).toEqual(['Read 5 series']);
});

test.each(['describe a.csv', 'fit a.csv --model aparch --dist skew-t', 'rolling a.csv', '--help'])(
  '%s fits 80 columns',
  (args) => expect(screenOf(args)).not.toBe(''),
);

test.each(COMMANDS.map(({ usage }) => usage.split(' ')[0]))('the help of %s fits 80 columns', (name) => {
  expect(runCommand(folder, `${name} --help`).stdout).toMatch(/^(.{0,80}\n)+$/);
});

test('a table that is too wide loses no cell', () => {
  const columns = Array.from({ length: 30 }, (_, j) => ({
    label: `C${j}`,
    cells: [`${j}.12345`],
    isNumber: true,
  }));
  const lines = layOut([{ label: 'Name', cells: ['x'.repeat(100)], isNumber: false }, ...columns], 80);
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(80);
  expect(lines.join(' ').match(/\d+\.12345/g)).toEqual(columns.map(({ cells }) => cells[0]));
  expect(lines.join('').match(/x/g).length % 100).toBe(0);
});
