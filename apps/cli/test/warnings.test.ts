import { expect, test } from 'vitest';
import { createFolder, runCommand, runJson } from '../../../tools/testing/command.js';
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';

const [a, b] = [1, 2].map((seed) => simulateReturns(420, seed));
const split = a.with(30, 100 * Math.log(1 / 7));
const folder = createFolder({
  'one.csv': priceCsv({ close: split }),
  'two.csv': priceCsv({ A: split, B: b }),
  'clean.csv': priceCsv({ A: a, B: b }),
  'desk.csv': `${priceCsv({ close: a })
    .split('\n')
    .slice(1, 300)
    .map((line, t) => `${line.split(',')[0]},${a[t]},${t === 9 ? '' : 2.5}`)
    .join('\n')
    .replace(/^/, 'date,return,VaR 99%\n')}\n`,
});

test.each([
  ...['read', 'describe', 'fit', 'rolling', 'monitor'].map((command) => `${command} one.csv`),
  ...['forecast', 'backtest'].map((command) => `${command} one.csv --methods ewma --window 300`),
  'report two.csv --methods ewma --family gaussian --out page.html',
  'portfolio two.csv --family gaussian --paths 2000',
  'portfolio two.csv --backtest --window 300',
  'stress two.csv',
  'optimize two.csv',
])("the JSON of %s has the reader's warning of a split, as a sentence and as data", (args) => {
  const json = runJson(folder, args);
  const { warnings, notices } = json.series?.[0] ?? json[0] ?? json;
  const jump = notices.findIndex(({ code }) => code === 'PRICE_JUMP');
  expect([warnings[jump], notices.length]).toEqual([expect.stringMatching(/split/), warnings.length]);
  expect(notices.map(({ code }) => code)).not.toContain('OTHER');
});

test('the JSON of evaluate has its warnings as data', () => {
  expect(runJson(folder, 'evaluate desk.csv').notices).toContainEqual(
    expect.objectContaining({ code: 'MISSING_VALUES' }),
  );
});

test('a weight limit of 50 looks like a percentage', () => {
  expect(runCommand(folder, 'optimize clean.csv --max-weight 50').stderr).toMatch(/warning: .*percentage/s);
  expect(runJson(folder, 'optimize clean.csv --max-weight 0.6').warnings).toEqual([]);
});
