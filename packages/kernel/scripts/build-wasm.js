// Compiles assembly/ to the modules in dist/, and generates the TypeScript that embeds and describes them.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { compileModule, MODULES } from './compile.js';
import { describeExports } from './describe-exports.js';
import { embed } from './embed.js';

for (const folder of ['src/generated', 'dist']) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
}
for (const name of Object.keys(MODULES)) {
  const wasm = await compileModule(name);
  writeFileSync(`dist/${name}.wasm`, wasm);
  writeFileSync(`src/generated/${name}-bytes.ts`, embed(wasm));
}
writeFileSync('src/generated/functions.ts', describeExports());
