// Compiles assembly/ to the modules in dist/, and generates the TypeScript that embeds and describes them.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { compileModule, MODULES } from './compile.js';
import { describeExports } from './describe-exports.js';
import { embed } from './embed.js';

for (const folder of ['src/generated', 'dist']) rmSync(folder, { recursive: true, force: true });
for (const folder of ['src/generated/embedded', 'src/generated/precompiled', 'dist'])
  mkdirSync(folder, { recursive: true });

/** For hosts that forbid compiling bytes at run time: there, importing a .wasm file gives its compiled module. */
const precompiled = (name) => `import compiled from '../../${name}.wasm';
export const load = (): WebAssembly.Module => compiled;\n`;

const tables = {};
for (const name of Object.keys(MODULES)) {
  const wasm = await compileModule(name, { tables });
  writeFileSync(`dist/${name}.wasm`, wasm);
  writeFileSync(`src/generated/embedded/${name}.ts`, embed(wasm));
  writeFileSync(`src/generated/precompiled/${name}.ts`, precompiled(name));
}
writeFileSync(
  'src/generated/tables.ts',
  `export const TABLES: Record<string, string> = ${JSON.stringify(tables)};\n`,
);
writeFileSync('src/generated/functions.ts', describeExports());
