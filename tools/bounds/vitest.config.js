// Runs the tests of the kernel's callers against a kernel with bounds checks.
import { defineConfig, mergeConfig } from 'vitest/config';
import base from '../vitest.config.js';

export default mergeConfig(
  base,
  defineConfig({
    test: {
      include: [
        'packages/{kernel,core-stats,skewed-dists,entropy,evt-pot,copulas,risk-measures,garch,portfolio}/test/*.test.ts',
        'packages/backtest/test/{blend,evaluation,pooled-filter}.test.ts',
        'tools/test/extremes.test.js',
        'tools/bounds/*.test.js',
      ],
      globalSetup: 'tools/bounds/compile.js',
      setupFiles: 'tools/bounds/swap-kernel.js',
      maxWorkers: '100%',
    },
  }),
);
