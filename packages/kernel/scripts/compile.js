import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import { POOL_END, poolConstants } from './pool-constants.js';

export const ENTRY = 'assembly/index.ts';

/** The kernel's bytes. With `checksBounds`, a stray access traps; see assembly/bounds.ts. */
export async function compileKernel({ checksBounds = false } = {}) {
  // KERNEL_NAMES=1 keeps function names, for profiling.
  const keepNames = checksBounds || Boolean(process.env.KERNEL_NAMES);
  const flags = [
    ['--baseDir', fileURLToPath(new URL('..', import.meta.url)), '--outFile', 'kernel.wasm'],
    ['-O3', '--runtime', 'stub', '--enable', 'simd', '--memoryBase', String(POOL_END)],
    ['--use', 'abort=', '--use', `CHECK_BOUNDS=${Number(checksBounds)}`],
    // Warning 112 is about v128 in exported signatures; those functions are exported only between files.
    ['--disableWarning', '112'],
    checksBounds ? [] : ['--noAssert', '--uncheckedBehavior', 'always'],
    keepNames ? ['--debug'] : [],
  ];
  let wasm;
  const { error } = await asc.main([ENTRY, ...flags.flat()], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (wasm = contents),
  });
  if (error) throw error;
  return poolConstants(wasm, { keepNames });
}
