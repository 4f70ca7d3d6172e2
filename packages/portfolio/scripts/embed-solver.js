// Copies HiGHS from the `highs` package into dist/solver, in a form that needs no bundler set-up: its own
// loader imports Node built-ins and looks for its .wasm file at run time.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const loader = new URL(import.meta.resolve('highs'));
const wasm = new URL(import.meta.resolve('highs/runtime'));

await build({
  entryPoints: [fileURLToPath(loader)],
  outfile: 'dist/solver/highs-loader.js',
  bundle: true,
  format: 'esm',
  minify: true,
  alias: { 'node:module': './scripts/no-node.js' },
  define: { 'globalThis.process': 'undefined', 'import.meta.url': '""' },
  banner: { js: `/*! highs-js and HiGHS\n${readFileSync(new URL('../LICENSE', loader), 'utf8')}*/` },
});
copyFileSync(wasm, 'dist/solver/highs.wasm');
writeFileSync('dist/solver/highs-bytes.js', `export default '${readFileSync(wasm).toString('base64')}';\n`);
