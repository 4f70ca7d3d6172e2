import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import { POOL_END } from './pool-constants.js';
import { tune } from './tune.js';

const ROOT = new URL('..', import.meta.url);
const PART_FOLDERS = ['assembly/laws', 'assembly/garch/models', 'assembly/copulas/families'];

/** 16 MB, which cost nothing until they are touched. Once any memory grows, V8 runs every loop over a typed array at half speed. */
const INITIAL_PAGES = 256;

/** The files whose exports are the main module's. A law, a model or a family is one by lying in its folder. */
const ENTRIES = [
  'assembly/index.ts',
  ...PART_FOLDERS.flatMap((folder) =>
    readdirSync(new URL(folder, ROOT))
      .filter((file) => file.endsWith('.ts'))
      .sort()
      .map((file) => `${folder}/${file}`),
  ),
];

/** Each module's entry files, by its name. A program carries only the modules that it calls. */
export const MODULES = { kernel: ENTRIES, pricing: ['assembly/pricing/index.ts'] };

/** A module's bytes. With `checksBounds`, a stray access traps; see assembly/bounds.ts. */
export async function compileModule(name, { checksBounds = false } = {}) {
  // KERNEL_NAMES=1 keeps function names, for profiling.
  const keepNames = checksBounds || Boolean(process.env.KERNEL_NAMES);
  const flags = [
    ['--baseDir', fileURLToPath(ROOT), '--outFile', 'kernel.wasm'],
    ['-O3', '--runtime', 'stub', '--enable', 'simd', '--memoryBase', String(POOL_END)],
    ['--initialMemory', String(INITIAL_PAGES)],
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
  return tune(wasm, { keepNames });
}
