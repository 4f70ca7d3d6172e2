import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const mocksModules =
  existsSync('test') &&
  readdirSync('test', { recursive: true }).some(
    (file) => /\.[jt]s$/.test(file) && /\bvi\.(mock|doMock)\(/.test(readFileSync(join('test', file), 'utf8')),
  );

export default defineConfig({
  test: {
    // Packages import each other's built output, which Node can load as it is.
    server: { deps: { external: [/\/(packages|apps)\/[^/]+\/dist\//] } },
    // Files share a process, and so its compiled code, unless a package mocks a module, which would outlive its file.
    isolate: mocksModules,
    restoreMocks: true,
    setupFiles: [fileURLToPath(new URL('testing/no-empty-tables.js', import.meta.url))],
    allowOnly: false,
    // Guards against hangs only; speed is for the benchmarks.
    expect: { requireAssertions: true, poll: { timeout: 60_000 } },
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
