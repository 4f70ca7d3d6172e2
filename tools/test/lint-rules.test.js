import { join } from 'node:path';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { ROOT } from '../build/workspace.js';

// These rules need no types, and loading them would take most of the time.
const eslint = new ESLint({ cwd: ROOT, overrideConfig: tseslint.configs.disableTypeChecked });

async function brokenRules(file, code) {
  const [{ messages }] = await eslint.lintText(`${code}\n`, { filePath: join(ROOT, file) });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  ['packages/core-stats', '@tailrisk/garch'],
  ['packages/entropy', '@tailrisk/copulas'],
  ['packages/kernel', '@tailrisk/core-stats/internal'],
  ['packages/garch', '../../backtest/src/index.js'],
  ['packages/series', 'node:fs'],
])('the linter stops %s importing %s', async (folder, specifier) => {
  expect(await brokenRules(`${folder}/src/index.ts`, `import '${specifier}';`)).toEqual([
    'no-restricted-imports',
  ]);
});

test.each([
  "import './source.js';",
  "import type { Scenarios } from './source.js'; export type Own = Scenarios;",
  "export type { Scenarios } from './index.js';",
  "export type Own = import('./source.js').Scenarios;",
  "export const loaded = import('./index.js');",
])('the linter stops the circle closed by %s', async (code) => {
  expect(await brokenRules('packages/risk-measures/src/atoms.ts', code)).toEqual([
    'tailrisk/no-import-circle',
  ]);
  expect(await brokenRules('packages/risk-measures/src/unimported.ts', code)).toEqual([]);
});
