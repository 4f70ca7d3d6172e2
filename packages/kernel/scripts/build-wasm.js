// Compiles assembly/ to dist/kernel.wasm, and generates the TypeScript that embeds and describes it.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { compileKernel } from './compile.js';
import { describeExports } from './describe-exports.js';

const wasm = await compileKernel();
mkdirSync('src/generated', { recursive: true });
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
writeFileSync('dist/kernel.wasm', wasm);
writeFileSync('src/generated/functions.ts', describeExports());
// Hex keeps repeats aligned, and so compresses a tenth smaller than base64.
writeFileSync(
  'src/generated/bytes.ts',
  `export const KERNEL_HEX: string = '${Buffer.from(wasm).toString('hex')}';\n`,
);
