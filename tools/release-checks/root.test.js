import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../build/workspace.js';
import { createFolder } from '../testing/command.js';
import { createConsumer, pack, run } from '../install/consumer.js';
import { inspectTarball, typeCheck } from '../install/inspect.js';
import { expectTutorialToWork } from './tutorial.js';

const scratch = createFolder();
const tarball = pack([ROOT], scratch).tailrisk;

test('the root passes publint and attw', async () => {
  expect(await inspectTarball(tarball)).toEqual({
    problems: [],
    entryPoints: expect.arrayContaining(['./garch']),
  });
});

test('the root installs from its tarball, and runs the tutorial', () => {
  const folder = createConsumer(join(scratch, 'tarball'), { tailrisk: `file:${tarball}` });
  const tailrisk = (args) => run(folder, 'npx', '--no', 'tailrisk', ...args.split(' '));
  expect(tailrisk('report indices.csv --methods ewma --family gaussian --out page.html')).toMatch(
    /Next day at 99%/,
  );
  expect(readFileSync(join(folder, 'page.html'), 'utf8')).toContain('The mean-CVaR frontier');
  expect(tailrisk('backtest indices.csv --methods garch-t --workers 2')).toMatch(/WIG20 +300/);
  const script = `import { fitGarch } from 'tailrisk/garch'; import { RiskError } from 'tailrisk/core-stats';
    try { fitGarch([1]); } catch (error) { console.log(error instanceof RiskError); }`;
  expect(run(folder, 'node', '--input-type=module', '-e', script)).toBe('true\n');
  const typed = `import { fitGarch } from 'tailrisk/garch';
    export const omega: number = fitGarch([1, 2], { dist: 't' }).params.omega;
    // @ts-expect-error: no such law
    fitGarch([1, 2], { dist: 'cauchy' });`;
  expect(typeCheck(folder, typed)).toBe('');
  expectTutorialToWork(folder);
});
