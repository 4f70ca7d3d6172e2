import { copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { describe, expect, test } from 'vitest';
import { PACKAGES } from '../packages.js';
import { openPage, serve } from '../testing/browser.js';
import { createFolder } from '../testing/command.js';
import { codeBlocks, promisedOutput } from '../testing/examples.js';
import { workbook } from '../testing/files.js';
import { simulateReturns } from '../testing/markets.js';
import { createConsumer, pack, run } from './consumer.js';
import { inspectTarball, typeCheck } from './inspect.js';
import { SAMPLES } from './samples.js';
import budgets from './size-budgets.json';

const scratch = createFolder();
const paths = pack(
  PACKAGES.map(({ folder }) => folder),
  scratch,
);
const tarballs = Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, `file:${path}`]));
const BROWSER = { bundle: true, minify: true, format: 'esm', logLevel: 'silent' };
/** All that the kernel's README asks for. It allows no eval, and no Worker made from a blob. */
const POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src data:; style-src 'unsafe-inline'";

/** The gzipped kilobytes of a bundle, without the chunks that it loads on demand. */
async function bundledSize(resolveDir, contents) {
  const { outputFiles } = await esbuild.build({
    ...BROWSER,
    stdin: { contents, resolveDir },
    splitting: true,
    outdir: 'out',
    write: false,
  });
  const eager = new Set(outputFiles.filter(({ path }) => path.endsWith('stdin.js')));
  for (const { text } of eager) {
    for (const [, name] of text.matchAll(/(?:from|import)"\.\/([^"]+)"/g))
      eager.add(outputFiles.find(({ path }) => path.endsWith(name)));
  }
  return [...eager].reduce((total, { contents: bytes }) => total + gzipSync(bytes).length, 0) / 1000;
}

test.each(PACKAGES)(
  '$name installs alone, runs its README, and keeps to its size budget',
  async ({ name, folder: source, manifest }) => {
    const tarball = tarballs[manifest.name];
    expect(await inspectTarball(paths[manifest.name])).toEqual({
      problems: [],
      entryPoints: expect.arrayContaining(['.']),
    });
    const folder = createConsumer(join(scratch, name), { [manifest.name]: tarball }, tarballs);
    const [example] = codeBlocks(join(source, 'README.md'), 'js');
    const output = run(folder, 'node', '--input-type=module', '-e', example);
    expect(promisedOutput(example)).not.toEqual([]);
    for (const text of promisedOutput(example)) expect(output).toContain(text);
    const everything = `export * from '${manifest.name}';${name === 'report' ? "export * from '@tailrisk/report/page';" : ''}`;
    expect(typeCheck(folder, everything, name === 'report' ? 'es2023,dom' : 'es2023')).toBe('');
    expect(await bundledSize(folder, everything)).toBeLessThan(budgets[name]);
    if (name !== 'entropy') return;
    expect(readdirSync(join(folder, 'node_modules')).filter((entry) => !entry.startsWith('.'))).toEqual([
      '@tailrisk',
    ]);
  },
);

describe('with no configuration, the packages give the same figures', () => {
  const folder = createConsumer(join(scratch, 'hosts'), tarballs, tarballs);
  const [a, b] = [1, 2].map((seed) => simulateReturns(400, seed));
  const rows = Array.from(a, (_, t) => [
    new Date(t * 864e5),
    ...[a, b].map((x) => 100 * Math.exp(x.slice(0, t).reduce((p, q) => p + q, 0) / 100)),
  ]);
  const files = {
    'workbook.js': `export const workbook = [${workbook({ Data: [['date', 'A', 'B'], ...rows] })}];`,
    'samples.js': `export const samples = ${JSON.stringify(SAMPLES.map(({ bytes }) => Buffer.from(bytes).toString('base64')))};`,
    'node.js': "import { compute } from './everything.js'; console.log(await compute());",
    'worker.js': "import { compute } from './everything.js'; compute().catch(String).then(postMessage);",
    'page.js': `import { compute } from './everything.js';
      const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
      worker.onmessage = async ({ data }) => (document.title = data + '|' + (await compute()));`,
    'index.html':
      '<!doctype html><link rel="icon" href="data:,"><script type="module" src="./page.js"></script>',
    'edge.js':
      "import { compute } from './everything.js'; export default { async test() { console.log(await compute()); } };",
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  copyFileSync(new URL('everything.js', import.meta.url), join(folder, 'everything.js'));
  const expected = run(folder, 'node', 'node.js').trim();

  async function expectInBrowser(outDir) {
    const server = await serve(join(folder, outDir), { 'Content-Security-Policy': POLICY });
    const { page, complaints, close } = await openPage(server.url);
    await expect
      .poll(async () => complaints.join() || (await page.title()), { timeout: 60_000 })
      .not.toBe('');
    expect([await page.title(), complaints]).toEqual([`${expected}|${expected}`, []]);
    await close().then(server.close);
  }

  test('in Node, which reads every sample rightly', () =>
    expect(expected).toContain(SAMPLES.map(({ reading }) => reading).join()));

  test('in an esbuild bundle for Node', async () => {
    await esbuild.build({
      ...BROWSER,
      platform: 'node',
      absWorkingDir: folder,
      entryPoints: ['node.js'],
      outfile: join(scratch, 'bundled.mjs'),
    });
    expect(run(scratch, 'node', 'bundled.mjs').trim()).toBe(expected);
  });

  test('in an esbuild bundle, on the page and in a Web Worker', async () => {
    await esbuild.build({
      ...BROWSER,
      absWorkingDir: folder,
      entryPoints: ['page.js', 'worker.js', 'index.html'],
      loader: { '.html': 'copy' },
      outdir: 'esbuild',
    });
    await expectInBrowser('esbuild');
  });

  test('in a Vite bundle, on the page and in a Web Worker', async () => {
    await vite.build({ root: folder, configFile: false, logLevel: 'error' });
    await expectInBrowser('dist');
  });

  // As Wrangler bundles: the workerd condition, with each .wasm as a module of its own.
  test('under workerd', async () => {
    await esbuild.build({
      ...BROWSER,
      absWorkingDir: folder,
      entryPoints: ['edge.js'],
      conditions: ['workerd'],
      loader: { '.wasm': 'copy' },
      outdir: 'edge',
    });
    // The first module is the main one.
    const modules = readdirSync(join(folder, 'edge'))
      .sort((a, b) => b.endsWith('.js') - a.endsWith('.js'))
      .map(
        (name) => `(name = "${name}", ${name.endsWith('.js') ? 'esModule' : 'wasm'} = embed "edge/${name}")`,
      );
    const service = `(name = "main", worker = (modules = [${modules}], compatibilityDate = "2025-01-01"))`;
    writeFileSync(
      join(folder, 'config.capnp'),
      `using Workerd = import "/workerd/workerd.capnp";\nconst config :Workerd.Config = (services = [${service}]);`,
    );
    expect(run(folder, createRequire(import.meta.url)('workerd').default, 'test', 'config.capnp')).toContain(
      expected,
    );
  });
});
