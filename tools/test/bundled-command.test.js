// The installed command is a bundle of the modules that the other tests run.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { COMMAND } from '../sample.js';
import { createFolder, runCommand } from '../testing/command.js';
import { priceCsv, simulateReturns } from '../testing/markets.js';

const prices = priceCsv({ A: simulateReturns(420, 1), B: simulateReturns(420, 2) });
const folder = createFolder({ 'prices.csv': prices, 'prices.csv.gz': gzipSync(prices) });
const runBundle = (args) =>
  spawnSync(process.execPath, [COMMAND, ...args.split(' ')], { cwd: folder, encoding: 'utf8' });

test.each([
  '--version',
  'forecast missing.csv',
  'forecast prices.csv --no-such-flag',
  'backtest prices.csv.gz --methods auto --window 300 --workers 2 --json',
  'monitor prices.csv --workers 2 --json',
  'optimize prices.csv --json',
])('tailrisk %s', (args) => {
  const { status, stdout, stderr } = runCommand(folder, args, {});
  expect(runBundle(args)).toMatchObject({ status, stdout, stderr });
});

test('a report on two threads is the same page', () => {
  const args = 'report prices.csv --methods auto,ewma --json --out';
  const { stdout } = runCommand(folder, `${args} modules.html --workers 1`, {});
  expect(runBundle(`${args} bundle.html --workers 2`)).toMatchObject({ status: 0, stdout });
  const [ofModules, ofBundle] = ['modules', 'bundle'].map((name) =>
    readFileSync(join(folder, `${name}.html`), 'utf8'),
  );
  expect(ofBundle).toBe(ofModules);
});
