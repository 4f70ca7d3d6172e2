import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defaultExclude, defineConfig } from 'vitest/config';

const mocking = (existsSync('test') ? readdirSync('test', { recursive: true }) : [])
  .map((file) => `test/${file.replaceAll('\\', '/')}`)
  .filter((file) => /\.[jt]s$/.test(file) && /\bvi\.(mock|doMock)\(/.test(readFileSync(file, 'utf8')));

/** Where the build is known to be current, a test's imports from src/ get it: it ships, and needs no transform. */
const useBuild = {
  name: 'use-build',
  enforce: 'pre',
  resolveId(specifier, importer) {
    if (!importer || !/^(\.\.\/)+src\/.*\.js$/.test(specifier)) return undefined;
    const built = resolve(dirname(importer), specifier.replace('/src/', '/dist/'));
    return existsSync(built) ? built : undefined;
  },
};

const test = {
  // Packages import each other's built output, which Node can load as it is.
  server: { deps: { external: [/\/(packages|apps)\/[^/]+\/dist\//] } },
  restoreMocks: true,
  setupFiles: [fileURLToPath(new URL('testing/no-empty-tables.js', import.meta.url))],
  allowOnly: false,
  // Guards against hangs only; speed is for the benchmarks.
  expect: { requireAssertions: true, poll: { timeout: 60_000 } },
  testTimeout: 180_000,
  hookTimeout: 300_000,
};

// Files share a process, and so its compiled code, unless they mock a module, which would outlive its file.
const shared = {
  plugins: process.env.TAILRISK_IS_BUILT ? [useBuild] : [],
  test: {
    ...test,
    name: mocking.length > 0 ? 'shared' : '',
    isolate: false,
    exclude: [...defaultExclude, ...mocking],
  },
};
const apart = { test: { ...test, name: 'mocking', include: mocking } };

export default defineConfig(
  mocking.length > 0 ? { test: { allowOnly: false, projects: [shared, apart] } } : shared,
);
