import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';
import { noImportCircle } from './tools/lint/no-import-circle.js';

/** A package may import only from the layers before its own. */
const LAYERS = [
  ['kernel'],
  ['core-stats'],
  ['skewed-dists', 'entropy', 'evt-pot', 'copulas', 'risk-measures', 'series', 'instruments'],
  ['garch', 'books', 'market'],
  ['backtest', 'portfolio'],
  ['scenarios'],
  ['analysis'],
  ['report'],
];

const acrossFolders = {
  regex: `^(\\.\\./)+(packages|apps|${LAYERS.flat().join('|')})/(src|dist)`,
  message: 'Import a package by its name.',
};
const nodeBuiltins = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  message: 'This code must run in a browser too.',
};
const internals = { regex: '^@tailrisk/.*/internal$', message: 'Apps use public exports only.' };
const restrict = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [acrossFolders, ...patterns] }] },
});

const importDirection = LAYERS.flatMap((layer, depth) => {
  const allowed = LAYERS.slice(0, depth).flat().join('|');
  const upward = {
    regex: `^tailrisk|^@tailrisk/(?!(${allowed})(/|$))`,
    message: 'Imports point one way; see docs/architecture.md.',
  };
  return restrict(
    layer.map((name) => `packages/${name}/src/**`),
    upward,
    nodeBuiltins,
  );
});

export default defineConfig(
  { ignores: ['**/dist', '**/generated', '.nx', 'docs/api'] },
  js.configs.recommended,
  { files: ['**/*.{ts,tsx}'], extends: [tseslint.configs.recommended] },
  {
    files: ['{packages,apps}/*/src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // The slowest rule, and the source has no enums.
      '@typescript-eslint/no-unsafe-enum-assignment': 'off',
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowNullish: true },
      ],
    },
  },
  {
    files: ['packages/kernel/assembly/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // AssemblyScript reads these literals as exact 64-bit integers.
      'no-loss-of-precision': 'off',
    },
  },
  { files: ['**/*.js', '**/test/**', 'tools/**'], languageOptions: { globals: globals.node } },
  {
    files: ['{packages,apps}/*/src/**/*.{ts,tsx}'],
    plugins: { tailrisk: { rules: { 'no-import-circle': noImportCircle } } },
    rules: { 'tailrisk/no-import-circle': 'error' },
  },
  importDirection,
  restrict(['apps/cli/src/**'], internals),
  restrict(['apps/demo/src/**'], internals, nodeBuiltins),
);
