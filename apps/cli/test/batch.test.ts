import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, createFolder, runCommand, runJson } from '../../../tools/testing/command.js';
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';

const wide = (count, days) =>
  Object.fromEntries(Array.from({ length: count }, (_, j) => [`S${j}`, simulateReturns(days, j)]));
const folder = createFolder({
  'wide.csv': priceCsv({ ...wide(5, 400), S2: new Float64Array(400) }),
  'long.csv': priceCsv({ close: simulateReturns(900) }),
  'broken.csv': 'date,close\n2020-01-02,x\n',
  'many.csv': priceCsv(wide(60, 1300)),
});
const BATCH = 'backtest long.csv broken.csv wide.csv --window 300 --methods garch-evt-t,historical';

test('a bad series is reported without stopping the rest', () => {
  const { status, stdout, stderr } = runCommand(folder, BATCH);
  expect(
    stdout
      .trim()
      .split('\n')
      .slice(2)
      .filter((line) => !line.startsWith(' '))
      .map((line) => line.split(/ +/).slice(0, 2).join(' ')),
  ).toEqual(['long 600', 'broken.csv failed:', 'S0 100', 'S1 100', 'S2 failed:', 'S3 100', 'S4 100']);
  expect([status, stderr.trim().split('\n').at(-1)]).toEqual([1, 'error: 2 of 7 series failed.']);
});

test('output is identical for any number of workers, and equals a single run’s', () => {
  const [one, three] = [1, 3].map((workers) => ({
    ...runCommand(folder, `${BATCH} --json --forecasts out.csv --workers ${workers}`),
    csv: readFileSync(join(folder, 'out.csv'), 'utf8'),
  }));
  expect(three).toEqual(one);
  expect([one.csv.match(/^date,/gm).length, one.csv.trim().split('\n').length]).toEqual([1, 1001]);
  expect(JSON.parse(one.stdout).series[3]).toEqual(
    runJson(folder, 'backtest wide.csv --column S1 --window 300 --methods garch-evt-t,historical'),
  );
});

test('rows stream, and Ctrl-C leaves no file behind', async () => {
  const before = readdirSync(folder);
  const child = spawn(process.execPath, [BIN, 'backtest', 'many.csv', '--forecasts', 'partial.csv'], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [firstRows] = await once(child.stdout, 'data');
  child.kill('SIGINT');
  const [status] = await once(child, 'exit');
  expect(String(firstRows)).not.toContain('S59');
  expect([status, readdirSync(folder)]).toEqual([130, before]);
});
