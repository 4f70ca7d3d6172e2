import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createFolder, runCommand } from '../../../tools/testing/command.js';
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';

const HOSTILE = 'x\u001b[2J\u202Ey';
const folder = createFolder({
  'a.csv': priceCsv({ close: simulateReturns(400) }),
  'both.csv': priceCsv({ [HOSTILE]: simulateReturns(400), '=1+1': simulateReturns(400, 2) }),
  'flat.csv': priceCsv({ close: new Float64Array(400) }),
  'negative.csv': 'date,close\n2020-04-17,18\n2020-04-20,-37\n',
  'kept.csv': 'precious',
});

test.each([
  ['', 2, /Usage/],
  ['frobnicate', 2, /unknown command/],
  ['fit a.csv --dist cauchy', 2, /Allowed choices/],
  ['fit a.csv --ar one', 2, /Expected a number/],
  ['fit a.csv --from yesterday', 2, /--from must be a date/],
  ['backtest a.csv --window 300 --levels 99', 2, /--levels is the confidence.*Did you mean 0.99/],
  ['backtest a.csv --window 300 --levels 0.8', 2, /below the threshold/],
  ['backtest a.csv --window 300 --tail-size 5', 2, /--tail-size must be/],
  ['backtest both.csv --methods nope', 2, /--methods must be one of/],
  ['backtest both.csv --workers 0', 2, /--workers/],
  ['portfolio both.csv --weights 1', 2, /1 weights for 2 assets/],
  ['portfolio a.csv', 2, /at least two series/],
  ['report a.csv --out a.csv', 2, /input file/],
  ['fit nowhere.csv', 1, /Cannot read nowhere.csv: there is no such file/],
  ['fit .', 1, /it is a folder/],
  ['fit both.csv', 1, /both.csv: The file holds several series.*--column/],
  ['fit negative.csv', 1, /line 3.*with --input levels\./],
  ['optimize both.csv --frontier 1', 2, /--frontier must be a whole number/],
  ['fit flat.csv', 1, /constant/],
  ['forecast flat.csv', 1, /constant/],
  ['backtest a.csv', 1, /are 400, and a window of 1000/],
  ['report a.csv --out nowhere/report.html', 1, /Cannot write/],
  ['optimize both.csv --target-return 5', 1, /reachable range/],
])('tailrisk %s exits with %i, a message and no stack trace', (args, status, message) => {
  const result = runCommand(folder, args || []);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
});

test('a failure leaves an earlier output file as it was, and no other', () => {
  const before = readdirSync(folder);
  for (const file of ['a.csv', 'both.csv'])
    expect(runCommand(folder, `backtest ${file} --forecasts kept.csv`).status).toBe(1);
  expect([readFileSync(join(folder, 'kept.csv'), 'utf8'), readdirSync(folder)]).toEqual(['precious', before]);
});

test('a column’s name cannot drive the terminal or a spreadsheet', () => {
  for (const args of [
    'optimize both.csv',
    'optimize both.csv --json',
    'read both.csv',
    'backtest both.csv --window 300 --methods ewma --forecasts out.csv',
  ]) {
    const { stdout, stderr } = runCommand(folder, args);
    expect(stdout + stderr).toContain('x\\u001b[2J\\u202ey');
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}|\u202E/u);
  }
  expect(Object.keys(JSON.parse(runCommand(folder, 'optimize both.csv --json').stdout).weights)).toEqual([
    HOSTILE,
    '=1+1',
  ]);
  expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toContain(',"\'=1+1",');
});
