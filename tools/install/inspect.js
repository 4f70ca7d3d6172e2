// The checks of a tarball and of its types. They run in this process, because starting each tool took most of its time.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import ts from 'typescript';

/** What attw's `esm-only` profile leaves out. */
const COMMONJS_RESOLUTIONS = ['node10', 'node16-cjs'];

/** What publint and attw find wrong with a tarball, and the entry points whose types were checked. */
export async function inspectTarball(path) {
  const bytes = new Uint8Array(readFileSync(path));
  const { messages } = await publint({ pack: { tarball: bytes.buffer }, strict: true });
  const { entrypoints, problems } = await checkPackage(createPackageFromTarballData(bytes), {
    excludeEntrypoints: [/\.wasm$/],
  });
  if (!entrypoints) throw new Error(`${path} has no types.`);
  return {
    problems: [
      ...messages,
      ...problems.filter((each) => !COMMONJS_RESOLUTIONS.includes(each.resolutionKind)),
    ],
    entryPoints: Object.keys(entrypoints),
  };
}

const standardLibrary = new Map();

/** Type-checks strictly, the declarations of the dependencies included, and gives the errors. */
export function typeCheck(folder, code, lib = 'es2023') {
  const file = join(folder, 'check.ts');
  writeFileSync(file, code);
  const settings = {
    strict: true,
    module: 'nodenext',
    lib: lib.split(','),
    types: [],
    skipDefaultLibCheck: true,
  };
  const { options, errors } = ts.convertCompilerOptionsFromJson({ ...settings, noEmit: true }, folder);
  const host = { ...ts.createCompilerHost(options), getCurrentDirectory: () => folder };
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (dirname(name) !== host.getDefaultLibLocation()) return getSourceFile(name, ...rest);
    if (!standardLibrary.has(name)) standardLibrary.set(name, getSourceFile(name, ...rest));
    return standardLibrary.get(name);
  };
  const program = ts.createProgram([file], options, host);
  return ts.formatDiagnostics([...errors, ...ts.getPreEmitDiagnostics(program)], host);
}
