import Papa from 'papaparse';
import { expect, test, vi } from 'vitest';
import { expectRejection } from '../../../tools/testing/expect.js';
import { readAllSeries, readSeries } from '../src/index.js';

const WIDE = 'date,A,B,"C,D",E\n2020-03-16,1,2,3,4\n2020-03-17,5,6,7,\n2020-03-18,9,10,11,12\n';
const LONG = `date,ticker,close\n${['X', 'Y', '"X,Y"'].flatMap((name, j) => [16, 17].map((day) => `2020-03-${day},${name},${day + j}\n`)).join('')}`;
const names = async (content, columns) => (await readAllSeries(content, { columns })).map(({ name }) => name);

test('several columns cost one pass over the rows, and read as each does alone', async () => {
  const columns = ['E', 'A', '3'];
  const alone = await Promise.all(columns.map((column) => readSeries(WIDE, { column })));
  const parse = vi.spyOn(Papa, 'parse');
  expect(await readAllSeries(WIDE, { columns })).toEqual(alone);
  expect(parse.mock.calls.filter(([, config]) => config.chunk)).toHaveLength(1);
  parse.mockRestore();
});

test('commas make a list, unless a column or ticker has that very name', async () => {
  expect(await names(WIDE, ['B, A', 'C,D'])).toEqual(['B', 'A', 'C,D']);
  expect(await names(LONG, ['Y,X', 'X,Y'])).toEqual(['Y', 'X', 'X,Y']);
});

test('a name that picks no series, or several, is refused', async () => {
  await expectRejection(names(WIDE, ['A,Z']), 'COLUMN_NOT_FOUND', /"Z"/);
  await expectRejection(names(LONG, ['close']), 'AMBIGUOUS_COLUMN');
  await expectRejection(names(WIDE, []), 'INVALID_ARGUMENT', /^columns/);
  await expectRejection(readSeries(WIDE, { columns: ['A'] }), 'INVALID_ARGUMENT', /Unknown option/);
});

test.each([
  ['date,close\n01/02/2020,1\n', 2],
  ['date;close\n2020-01-02;1,234\n', 2],
  ['date,close\n2020-01-02,1\n2020-01-02,2\n', 3],
  ['date,close\n2020-01-02,1\n2020-01-03,halted\n2020-01-06,2\n', 3],
])('each setting in the remedy for %j can be passed as it is', async (content, line) => {
  const error = await readSeries(content).catch((caught) => caught);
  expect([error.line, error.remedy.settings.length > 0]).toEqual([line, true]);
  for (const { option, value } of error.remedy.settings)
    expect((await readSeries(content, { [option]: value })).values.length).toBeGreaterThan(0);
});
