import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, createFolder, runCommand, runJson } from '../../../tools/testing/command.js';
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';

const folder = createFolder({
  'wide.csv': priceCsv(
    Object.fromEntries(['A', 'B', 'C'].map((name, j) => [name, simulateReturns(300, j + 1)])),
  ),
  'piped.csv': 'old',
  'shared.csv': 'old',
});
const BACKTEST = 'backtest wide.csv --window 200 --methods ewma';

test('a file is finished when nobody reads the output any more', async () => {
  const child = spawn(process.execPath, [BIN, ...`${BACKTEST} --forecasts piped.csv`.split(' ')], {
    cwd: folder,
  });
  child.stdout.destroy();
  child.stderr.destroy();
  expect((await once(child, 'exit'))[0]).toBe(0);
  expect(readFileSync(join(folder, 'piped.csv'), 'utf8').trim().split('\n')).toHaveLength(301);
});

test('a file that is replaced keeps its mode', () => {
  const path = join(folder, 'shared.csv');
  chmodSync(path, 0o666);
  runCommand(folder, `${BACKTEST} --column A --forecasts shared.csv`);
  expect([statSync(path).mode & 0o777, statSync(path).size > 3]).toEqual([0o666, true]);
});

test('a repeated list gathers its values, and any other repeated flag says which counts', () => {
  const { results } = runJson(folder, `${BACKTEST} --column A --level 0.95 --levels 0.975 --methods normal`);
  expect(results.map(({ method, level }) => `${method} ${level}`)).toEqual([
    'ewma 0.95',
    'ewma 0.975',
    'normal 0.95',
    'normal 0.975',
  ]);
  expect(runCommand(folder, `${BACKTEST} --column A --window 250`).stderr).toMatch(
    /--window takes one value.*250,\s+counts/,
  );
});
