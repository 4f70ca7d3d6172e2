// Copies the libraries' lists of names into the command, so that `--help` can show them without loading a library.
import { mkdirSync, writeFileSync } from 'node:fs';
import { ALL_METHODS } from '@tailrisk/backtest';
import { COPULA_FAMILIES } from '@tailrisk/copulas';
import { VARIANCE_MODELS } from '@tailrisk/garch';
import { MARGIN_KINDS } from '@tailrisk/portfolio';
import { LAW_NAMES } from '@tailrisk/skewed-dists';

const lists = { ALL_METHODS, COPULA_FAMILIES, LAW_NAMES, MARGIN_KINDS, VARIANCE_MODELS };
const lines = Object.entries(lists).map(
  ([name, list]) => `export const ${name} = ${JSON.stringify(list)};\n`,
);
mkdirSync('src/generated', { recursive: true });
writeFileSync('src/generated/names.ts', lines.join(''));
