import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import { POOL_END } from './pool-constants.js';
import { tune } from './tune.js';

const ROOT = new URL('..', import.meta.url);

/** 16 MB, which cost nothing until they are touched. Once any memory grows, V8 runs every loop over a typed array at half speed. */
const INITIAL_PAGES = 256;

/** A law, a model or a family is exported by lying in its folder. */
const filesIn = (folder) =>
  readdirSync(new URL(`assembly/${folder}`, ROOT))
    .filter((file) => file.endsWith('.ts'))
    .sort()
    .map((file) => `assembly/${folder}/${file}`);

const PART_FOLDERS = { models: ['laws', 'garch/models'], dependence: ['copulas/families'] };

/** Each module's entry files, by its name. A program carries only the modules that it calls. */
export const MODULES = Object.fromEntries(
  filesIn('modules').map((file) => {
    const name = basename(file, '.ts');
    return [name, [file, ...(PART_FOLDERS[name] ?? []).flatMap(filesIn)]];
  }),
);

/** A module's bytes, without the tables that it adds to `tables`. With `checksBounds`, a stray access traps; see assembly/bounds.ts. */
export async function compileModule(name, { checksBounds = false, tables = {} } = {}) {
  // KERNEL_NAMES=1 keeps function names, for profiling.
  const keepNames = checksBounds || Boolean(process.env.KERNEL_NAMES);
  const flags = [
    ['--baseDir', fileURLToPath(ROOT), '--outFile', 'kernel.wasm'],
    ['-O3', '--runtime', 'stub', '--enable', 'simd', '--memoryBase', String(POOL_END)],
    ['--initialMemory', String(INITIAL_PAGES), '--exportStart', 'start'],
    ['--use', 'abort=', '--use', `CHECK_BOUNDS=${Number(checksBounds)}`],
    // These are about v128 in exported signatures, and about exported classes; both are exported only between files.
    ['--disableWarning', '112', '--disableWarning', '235'],
    checksBounds ? [] : ['--noAssert', '--uncheckedBehavior', 'always'],
    keepNames ? ['--debug'] : [],
  ];
  let wasm;
  const { error } = await asc.main([...MODULES[name], ...flags.flat()], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (wasm = contents),
  });
  if (error) throw error;
  return tune(wasm, { keepNames, tables });
}
