import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Packages import each other's built output, which Node can load as it is.
    server: { deps: { external: [/\/(packages|apps)\/[^/]+\/dist\//] } },
    expect: { requireAssertions: true },
    allowOnly: false,
    // A guard against hangs only; speed is for the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
