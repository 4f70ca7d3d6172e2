// Runs the tests of the kernel's callers against a kernel with bounds checks.
import { existsSync } from 'node:fs';
import { defineConfig, mergeConfig } from 'vitest/config';
import base from '../vitest.config.js';

const PACKAGES =
  'kernel core-stats skewed-dists entropy evt-pot copulas garch portfolio instruments market scenarios';
const folders = PACKAGES.split(' ').map((name) => `packages/${name}/test`);
const files = [
  ...['blend', 'evaluation', 'kept-fits', 'pooled-filter'].map(
    (name) => `packages/backtest/test/${name}.test.ts`,
  ),
  'tools/test/extremes.test.js',
  'tools/bounds/traps.test.js',
];
/** Long simulations. The extremes test reaches the same code, at sizes that are likelier to stray. */
const repetitive = [
  'copulas/test/fit',
  'evt-pot/test/thresholds',
  'garch/test/component',
  'garch/test/soundness',
  'portfolio/test/dcc',
].map((name) => `packages/${name}.test.ts`);
// Vitest passes over a pattern that matches nothing.
for (const path of [...folders, ...files, ...repetitive])
  if (!existsSync(path)) throw new Error(`${path} has gone; mend tools/bounds/vitest.config.js.`);

export default mergeConfig(
  base,
  defineConfig({
    test: {
      include: [...folders.map((folder) => `${folder}/*.test.ts`), ...files],
      exclude: process.env.TAILRISK_THOROUGH ? [] : repetitive,
      globalSetup: 'tools/bounds/compile.js',
      setupFiles: ['tools/bounds/swap-kernel.js'],
      maxWorkers: '100%',
    },
  }),
);
