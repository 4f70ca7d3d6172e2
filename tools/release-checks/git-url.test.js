// Both tests use the last commit. A git URL is built in a clone of its own, and npm then packs it as it does the tarball.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT } from '../build/workspace.js';
import { createConsumer, run } from '../install/consumer.js';
import { createFolder } from '../testing/command.js';
import { expectTutorialToWork } from './tutorial.js';

const scratch = createFolder();

test('the root installs from its git URL, and runs the tutorial', { timeout: 900_000 }, () => {
  const folder = createConsumer(join(scratch, 'git'), { tailrisk: `git+${pathToFileURL(ROOT)}` });
  expect(run(folder, 'npx', '--no', 'tailrisk', 'report', 'indices.csv')).toMatch(/Next day at 99%/);
  expect(existsSync(join(folder, 'node_modules/tailrisk/dist/garch/dist/index.d.ts'))).toBe(true);
  expectTutorialToWork(folder);
});

test('a fresh clone runs the tutorial', { timeout: 900_000 }, () => {
  const folder = join(scratch, 'clone');
  run(scratch, 'git', 'clone', '--quiet', ROOT, folder);
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund');
  expectTutorialToWork(folder);
  expect(run(folder, 'git', 'status', '--short')).toBe('');
});
