import { expect, test } from 'vitest';
import { createFolder, runCommand, runJson } from '../../../tools/testing/command.js';
import { columnCsv, runningTotal, simulateReturns } from '../../../tools/testing/markets.js';

const pnl = simulateReturns(300).map((value) => Math.round(1e9 * value));
const folder = createFolder({
  'pnl.csv': columnCsv('Desk', pnl),
  'total.csv': columnCsv('Desk', runningTotal(pnl)),
});

test.each(['forecast', 'describe', 'fit', 'rolling', 'monitor'])(
  '%s prints billions in 80 columns, and not as percentages',
  (command) => {
    const { status, stdout, stderr } = runCommand(folder, `${command} pnl.csv --input changes`);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/own units[^]*\d,\d{3},\d{3}/)]);
    expect(stdout + stderr).not.toMatch(/^.{81}| %|\d{3}%|return|price/m);
  },
);

test('a P&L takes no value', () => {
  expect(runCommand(folder, 'forecast pnl.csv --input changes --methods ewma --value 5')).toMatchObject({
    status: 2,
    stdout: '',
  });
});

test('a report on levels assumes no position value', () => {
  const { units, value, results } = runJson(
    folder,
    'report total.csv --input levels --methods historical --level 0.99 --window 150',
  );
  expect([units, value, results[0].money]).toEqual(['own', null, null]);
  expect(results[0].valueAtRisk).toBe(-pnl.slice(-150).sort()[1]);
});
