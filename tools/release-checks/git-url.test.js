// The git URL installs the last commit, and builds it in a clone of its own. npm then packs it as it does the tarball.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT } from '../build/workspace.js';
import { createConsumer, run } from '../install/consumer.js';
import { createFolder } from '../testing/command.js';

const scratch = createFolder();

test('the root installs from its git URL', { timeout: 600_000 }, () => {
  const folder = createConsumer(join(scratch, 'git'), { tailrisk: `git+${pathToFileURL(ROOT)}` });
  expect(run(folder, 'npx', '--no', 'tailrisk', 'report', 'indices.csv')).toMatch(/Next day at 99%/);
  expect(existsSync(join(folder, 'node_modules/tailrisk/dist/garch/dist/index.d.ts'))).toBe(true);
});
