import { expect, test } from 'vitest';
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';
import { planAnalysis } from '../src/plan/plan.js';
import { readFiles } from '../src/worker/read-files.js';
import { addFiles, toEntry } from '../src/workspace/files.js';
import { EMPTY } from '../src/workspace/workspace.js';

const prices = priceCsv({ A: simulateReturns(60), B: simulateReturns(60, 2) });
const days = prices
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(','));
const long = (header) =>
  [header, ...days.flatMap(([date, a, b]) => [`${date},A,${a}`, `${date},B,${b}`])].join('\n');
const BOOK = 'name,quantity\nA,10\n';

async function plan(files, change = {}) {
  const added = addFiles(
    EMPTY,
    Object.keys(files).map((name) => ({ id: name, name, size: 1 })),
  );
  const workspace = { ...added, ...change };
  const readings = await readFiles(
    workspace.files.map((entry) => [entry, new TextEncoder().encode(files[entry.name]).buffer]),
    workspace.settings,
  );
  const sources = readings.map((reading, i) => ({ ...reading, entry: workspace.files[i] }));
  const { blockers, series } = planAnalysis(workspace, sources);
  return {
    roles: sources.map(({ role }) => role),
    faults: blockers.map(({ text }) => text),
    names: series.map(({ name }) => name),
  };
}

test.each([
  ['a long table of prices', long('date,ticker,close'), 'prices'],
  ['a long table of values', long('date,name,value'), 'prices'],
  ['a book on many days', long('date,name,quantity'), 'holdings'],
  ['a book of values', 'name,value\nA,100\n', 'holdings'],
  ['a faulty book', 'name,value\nA,1oo\nB,200\n', 'holdings'],
])('%s is known for what it is', async (_, content, role) => {
  expect((await plan({ 'file.csv': content })).roles).toEqual([role]);
});

test.each([
  [
    'a second book',
    { 'one.csv': BOOK, 'two.csv': BOOK },
    /^two\.csv: Another file is “A book of holdings” already/,
  ],
  ['a file without dates', { 'bare.csv': 'x\n100\n101\n102\n' }, /^bare\.csv: It has no dates/],
  ['an empty file', { 'empty.csv': '' }, /^empty\.csv: /],
])('%s stops the report', async (_, files, message) => {
  expect((await plan({ 'prices.csv': prices, ...files })).faults).toEqual([expect.stringMatching(message)]);
});

test('a faulty column stops the report for as long as it is held', async () => {
  const files = { 'prices.csv': prices.replace(days[9][2], 'oops') };
  expect((await plan(files)).faults).toEqual([expect.stringMatching(/^prices\.csv: Line 11/)]);
  expect(await plan(files, { assets: [{ file: 'prices.csv', name: 'B', isHeld: false }] })).toMatchObject({
    faults: [],
    names: ['A'],
  });
  expect((await plan({ ...files, 'book.csv': BOOK })).faults).toEqual([]);
  expect((await plan({ ...files, 'book.csv': `${BOOK}B,5\n` })).faults).toHaveLength(1);
});

test('an earlier reading is used again, unless a book had a say in it', async () => {
  const bonds = 'name,type,quantity,expiry,coupon,spread\nBond,bond,100,2030-01-15,5,B\n';
  const [ofPrices, ofBonds] = Object.entries({ 'prices.csv': prices, 'bonds.csv': bonds }).map(
    ([name, text]) => [toEntry({ id: name, name, size: 1 }), new TextEncoder().encode(text).buffer],
  );
  const read = async (...files) => (await readFiles(files, EMPTY.settings))[0];
  const plain = await read(ofPrices);
  expect(await read([...ofPrices, plain])).toBe(plain);
  const withSpread = await read([...ofPrices, plain], ofBonds);
  expect(withSpread.series.map(({ input }) => input)).toEqual(['prices', 'levels']);
  expect(await read([...ofPrices, withSpread])).toEqual(plain);
});
