import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT } from '../build/workspace.js';
import { createFolder } from '../testing/command.js';
import { createConsumer, pack, run } from './consumer.js';
import { inspectTarball, typeCheck } from './inspect.js';

const scratch = createFolder();
const tarball = pack([ROOT], scratch).tailrisk;

test('the root passes publint and attw', async () => {
  expect(await inspectTarball(tarball)).toEqual({
    problems: [],
    entryPoints: expect.arrayContaining(['./garch']),
  });
});

// The git URL installs the last commit, and builds it in a clone of its own. npm then packs it as it did the tarball.
test('the root installs from its git URL', { timeout: 600_000 }, () => {
  const folder = createConsumer(join(scratch, 'git'), { tailrisk: `git+${pathToFileURL(ROOT)}` });
  expect(run(folder, 'npx', '--no', 'tailrisk', 'fit', 'eurusd.csv')).toMatch(/omega/);
  expect(existsSync(join(folder, 'node_modules/tailrisk/dist/garch/dist/index.d.ts'))).toBe(true);
});

test('the root installs from its tarball', () => {
  const folder = createConsumer(join(scratch, 'tarball'), { tailrisk: `file:${tarball}` });
  expect(run(folder, 'npx', '--no', 'tailrisk', 'report', 'indices.csv', '--out', 'page.html')).toMatch(
    /Next day at 99%/,
  );
  expect(readFileSync(join(folder, 'page.html'), 'utf8')).toContain('The mean-CVaR frontier');
  expect(run(folder, 'npx', '--no', 'tailrisk', 'backtest', 'indices.csv', '--workers', '2')).toMatch(
    /WIG20 +300/,
  );
  const script = `import { fitGarch } from 'tailrisk/garch'; import { RiskError } from 'tailrisk/core-stats';
    try { fitGarch([1]); } catch (error) { console.log(error instanceof RiskError); }`;
  expect(run(folder, 'node', '--input-type=module', '-e', script)).toBe('true\n');
  const typed = `import { fitGarch } from 'tailrisk/garch';
    export const omega: number = fitGarch([1, 2], { dist: 't' }).params.omega;
    // @ts-expect-error: no such law
    fitGarch([1, 2], { dist: 'cauchy' });`;
  expect(typeCheck(folder, typed)).toBe('');
});
