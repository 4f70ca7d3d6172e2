// Compiles assembly/ to dist/kernel.wasm, and generates the TypeScript that embeds and describes it.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { compileKernel } from './compile.js';
import { describeExports } from './describe-exports.js';
import { embed } from './embed.js';

const wasm = await compileKernel();
mkdirSync('src/generated', { recursive: true });
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
writeFileSync('dist/kernel.wasm', wasm);
writeFileSync('src/generated/functions.ts', describeExports());
writeFileSync('src/generated/bytes.ts', embed(wasm));
