// What desks and other tools write. Every file holds the same 500 days: 6 breaches at 99%, and 20 at 95%.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCommand, runJson } from '../testing/command.js';
import { REFERENCE_DIR } from './reference.js';

const folder = join(REFERENCE_DIR, 'desks');
const [AT_95, AT_99] = [
  { level: 0.95, exceedances: 20, observations: 500 },
  { level: 0.99, exceedances: 6, observations: 500 },
];
const ES_NOTE = /Not tested: "ES 97.5%"/;

test.each([
  ['var-5-percent.csv', [AT_95], /"VaR 5%" at 95%/],
  ['tail-probabilities.csv', [AT_99, AT_95], /"VaR 1%" at 99% and "VaR 5%" at 95%/],
  ['fractions-and-percent-signs.csv --level 0.99', [AT_99], /times 0.01/],
  ['units-100-apart.csv --level 0.99 --var-scale 100', [AT_99], /times 100/],
  [
    'negative-var.csv --level 0.99',
    [{ ...AT_99, z2: { pValue: expect.any(Number) } }],
    /negative for a loss/,
  ],
  ['rugarch-roll.csv', [AT_99, AT_95], /negative for a loss/],
  ['loss-column.csv --level 0.99', [AT_99], /losses positive/],
  ['loss-column.csv --level 0.99 --return-column Loss', [AT_99], /losses positive/],
  ['var-99-es-975.csv', [{ ...AT_99, z2: { pValue: null } }], ES_NOTE],
  ['hypothetical-and-actual.csv', [AT_99], ES_NOTE],
  ['limit-and-flag.csv', [AT_99], /VaR: "1-day 99% VaR" at 99%, positive/],
])('evaluate %s', (args, results, note) => {
  const evaluation = runJson(folder, `evaluate ${args}`);
  expect(evaluation).toMatchObject({ results, warnings: [] });
  expect(evaluation.notes.join(' ')).toMatch(note);
});

test('units that are 100 apart are refused, with the flag that settles them', () => {
  expect(runCommand(folder, 'evaluate units-100-apart.csv --level 0.99')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/units.*--var-scale 100\./s),
  });
});

test('both P&L columns are tested, and printed', () => {
  expect(runJson(folder, 'evaluate hypothetical-and-actual.csv').records).toMatchObject([
    { name: 'Actual P&L', comparison: { results: [AT_99] } },
    { name: 'Hypothetical P&L', comparison: { results: [AT_99] } },
  ]);
  expect(runCommand(folder, 'evaluate hypothetical-and-actual.csv').stdout).toMatch(
    /Actual P&L.*Hypothetical P&L/s,
  );
});
