// The import graph of the workspace's own files, type-only and dynamic imports included.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';

/** Each specifier in a module's text, with its offset. */
export const findImports = (text) =>
  ts.preProcessFile(text, true, true).importedFiles.map(({ fileName, pos }) => ({
    specifier: fileName,
    offset: pos,
  }));

/** The file that a relative specifier names, or undefined for a package. TypeScript is imported as `.js`. */
export function resolveImport(importer, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const path = resolve(dirname(importer), specifier.replace(/\?.*/, ''));
  const stem = path.replace(/\.js$/, '');
  return [`${stem}.ts`, `${stem}.tsx`, `${stem}.d.ts`].find((source) => existsSync(source)) ?? path;
}

/** The files that a module imports by relative path. */
export function importedFiles(file) {
  if (!/\.(js|tsx?)$/.test(file) || !existsSync(file)) return [];
  return findImports(readFileSync(file, 'utf8')).flatMap(
    ({ specifier }) => resolveImport(file, specifier) ?? [],
  );
}
