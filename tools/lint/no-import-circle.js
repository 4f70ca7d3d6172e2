// An ESLint rule. The import plugins' `no-cycle` passes over type-only imports, which tangle a design just as much.
import { statSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { findImports, importedFiles, resolveImport } from '../imports.js';

const known = new Map();

/** An editor keeps the linter alive, so what is remembered of a file lasts only until it changes. */
function importsOf(file) {
  const changed = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  const entry = known.get(file);
  if (entry && entry.changed === changed) return entry.imports;
  const imports = importedFiles(file);
  known.set(file, { changed, imports });
  return imports;
}

/** The shortest chain of imports from one file to another, both included. */
function findChain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export const noImportCircle = {
  meta: {
    type: 'problem',
    schema: [],
    messages: { circle: 'Import circle: {{chain}}. Move what they share to a file of its own.' },
  },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      for (const { specifier, offset } of findImports(sourceCode.text)) {
        const target = resolveImport(filename, specifier);
        const wayBack = target && findChain(target, filename);
        if (!wayBack) continue;
        const chain = [filename, ...wayBack].map((file) => relative(dirname(filename), file)).join(' -> ');
        report({ loc: sourceCode.getLocFromIndex(offset), messageId: 'circle', data: { chain } });
      }
    },
  }),
};
