// The command as a few files. Node takes longer to find and link our several hundred modules than most answers take.
import { cpSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as commander from 'commander';
import { build } from 'esbuild';

/** What the command or one of its threads starts from. They find each other, and the manifest, by their own folder. */
const ENTRIES = ['bin', 'batch/job', 'batch/monitor-job', 'batch/share-job'];
/** The solver's bytes are too many to ship twice. */
const SOLVER = '../../portfolio/dist/solver/module-embedded.js';
const ownImports = {
  name: 'own-imports',
  setup({ onResolve, onLoad }) {
    // To `import` CommonJS, Node first scans its text for names, which takes longer than running it.
    onResolve({ filter: /^(commander|jstat|papaparse)$/ }, ({ path }) => ({ path, namespace: 'required' }));
    onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `import { createRequire } from 'node:module';
        const all = createRequire(import.meta.url)('${path}');
        export default all;
        export const { ${path === 'commander' ? Object.keys(commander).join() : ''} } = all;`,
    }));
    onResolve({ filter: /^#highs-module$/ }, () => ({ path: SOLVER, external: true }));
    onResolve({ filter: /^#module\// }, ({ path, resolveDir }) => ({
      path: join(resolveDir, '../generated/embedded', `${basename(path)}.js`),
    }));
  },
};

/** Replaces the modules in `folder`, which import the libraries by relative path. Other people's packages stay outside. */
export async function bundleCommand(folder) {
  const outdir = `${folder}-bundled`;
  await build({
    entryPoints: ENTRIES.map((entry) => ({ in: join(folder, `${entry}.js`), out: basename(entry) })),
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    plugins: [ownImports],
    tsconfigRaw: {},
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: 'none',
    logLevel: 'error',
  });
  rmSync(folder, { recursive: true });
  cpSync(outdir, folder, { recursive: true });
  rmSync(outdir, { recursive: true });
}
