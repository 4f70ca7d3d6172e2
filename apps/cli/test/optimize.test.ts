import { expect, test } from 'vitest';
import { createFolder, runCommand } from '../../../tools/testing/command.js';
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';
import { parseGroup } from '../src/optimize-flags.js';

const [A, B, C] = [1, 2, 3].map((seed) => simulateReturns(500, seed));
const folder = createFolder({
  'prices.csv': priceCsv({ A, B, C }),
  'book.csv': 'Symbol,Value\nA,8000\nB,1000\nC,1000\n',
});

test('a group’s assets keep their punctuation, and either end of its range may be open', () => {
  expect(parseGroup('FX=EURUSD=X, LON:BP,Acme\\, Inc.:-.2..')).toEqual({
    name: 'FX',
    assets: ['EURUSD=X', 'LON:BP', 'Acme, Inc.'],
    min: -0.2,
  });
  expect(parseGroup('g=A:0.1..0.6')).toMatchObject({ min: 0.1, max: 0.6 });
  for (const text of ['g=A', 'g=A:..', 'A,B:..1', 'g=A:0...6', 'g=A:..60%'])
    expect(() => parseGroup(text)).toThrow(/Expected/);
});

test('optimize answers first, with the trades, the groups and the test, in 80 columns', () => {
  const { status, stdout } = runCommand(
    folder,
    'optimize prices.csv --holdings book.csv --group rest=B,C:..0.3 --trading-cost 0.1 --walk-forward',
  );
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^(.{0,80}\n)+$/)]);
  expect(stdout.replace(/\s+/g, ' ')).toMatch(
    /^For the least ES, allowing for costs, hold 70.0% in A.* for equal weights.*-1,000.*rest 0.30000 0.3 yes.*Optimum \d.*Equal \d/,
  );
});
