// A broker's file, through the command.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createFolder, runCommand, runJson } from '../../../tools/testing/command.js';
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';

const folder = createFolder({
  'prices.csv': priceCsv({ A: simulateReturns(300, 1), B: simulateReturns(300, 2) }),
  'book.csv':
    'Account <b>7</b>\nName,ISIN,Value\nA,,600\nBeta plc,GB0000000002,300\n=SUM(1),,100\nTotal,,1500\n',
});
const BOOK = 'prices.csv --holdings book.csv';

test('what is missing is named at once, with the flags that go on', () => {
  const { status, stderr } = runCommand(folder, `stress ${BOOK}`);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/"Beta plc".*"=SUM\(1\)".*--map or --skip-missing/s),
  ]);
});

test('a gap against the total, and what is left out, stand beside the headline', () => {
  const flags = `${BOOK} --map GB0000000002=B --skip-missing`;
  for (const command of ['stress', 'report --methods auto']) {
    const opening = runCommand(folder, `${command} ${flags}`).stdout.replace(/\s+/g, ' ').slice(0, 600);
    expect(opening).toMatch(/worth 900.*does not add up.*1,500.00 on line 6.*leaves out 10.0% of the book/);
  }
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toMatch(/Account &(lt|#60);b&(gt|#62);7/);
  expect(runJson(folder, `stress ${flags}`).book.ignored).toEqual([
    { line: 1, text: 'Account <b>7</b>', reason: 'outside any table of positions' },
    { line: 6, text: 'Total,,1500', reason: 'a total' },
  ]);
});

test('read prints the book in its own columns, with names as text', () => {
  const { stdout, stderr } = runCommand(folder, 'read --holdings book.csv');
  expect(stdout).toBe(
    `name,type,value,name 2\nA,stock,600,\nBeta plc,stock,300,GB0000000002\n"'=SUM(1)",stock,100,\n`,
  );
  expect(stderr).toContain('Line 6: a total.');
  expect(runCommand(folder, `read ${BOOK}`).status).toBe(2);
});
