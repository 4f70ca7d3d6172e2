// What a developer of an app meets, with packed packages in an empty folder.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { rollingForecasts } from '@tailrisk/backtest';
import { readSeries, toReturns } from '@tailrisk/series';
import * as esbuild from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from '../build/workspace.js';
import { PACKAGES } from '../packages.js';
import { createFolder } from '../testing/command.js';
import { codeBlocks, promisedOutput } from '../testing/examples.js';
import { createConsumer, pack, run } from './consumer.js';
import { typeCheck } from './inspect.js';

const NAMES = 'kernel core-stats skewed-dists entropy evt-pot risk-measures series garch backtest'.split(' ');
const scratch = createFolder();
const paths = pack(
  PACKAGES.filter(({ name }) => NAMES.includes(name)).map(({ folder }) => folder),
  scratch,
);
const tarballs = Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, `file:${path}`]));
const folder = createConsumer(join(scratch, 'app'), { ...tarballs, jest: '29.7.0' }, tarballs);

test('the example follows a series day by day across restarts', async () => {
  copyFileSync(join(ROOT, 'packages/backtest/examples/follow.js'), join(folder, 'follow.js'));
  const lines = readFileSync(join(folder, 'prices.csv'), 'utf8').split('\n');
  const { returns, ranges } = toReturns(await readSeries(lines.slice(0, 1200).join('\n')));
  const [{ valueAtRisk }] = rollingForecasts(returns, { methods: ['auto'], ranges });
  let known = 1000;
  for (const days of [1000, 1001, 1002, 1100]) {
    writeFileSync(join(folder, 'so-far.csv'), `${lines.slice(0, days + 2).join('\n')}\n`);
    expect(run(folder, 'node', 'follow.js', 'so-far.csv', 'state.json')).toContain(
      `${days - known} new days. VaR ${valueAtRisk[days - 1000].toFixed(6)}%`,
    );
    known = days;
  }
});

const HOSTS = {
  Node: { platform: 'node' },
  'a browser': {},
  workerd: { conditions: ['workerd'], loader: { '.wasm': 'copy' } },
};

test.each(
  [
    ['approximateEntropy', 'entropy', 25],
    ['valueAtRisk', 'risk-measures', 25],
    ['kupiecTest', 'backtest', 25],
    ['fitPot', 'evt-pot', 30],
    ['fitGarch', 'garch', 60],
    ['readCsv', 'series/csv', 50],
  ].flatMap((row) => Object.keys(HOSTS).map((host) => [...row, host])),
)('%s from %s bundles to at most %i kB for %s, without code splitting', async (name, from, budget, host) => {
  const { outputFiles } = await esbuild.build({
    ...HOSTS[host],
    stdin: { contents: `export { ${name} } from '@tailrisk/${from}';`, resolveDir: folder },
    bundle: true,
    minify: true,
    format: 'esm',
    outdir: 'out',
    write: false,
  });
  expect(
    outputFiles.reduce((total, { contents }) => total + gzipSync(contents).length, 0) / 1000,
  ).toBeLessThanOrEqual(budget);
});

test('the recipes for CommonJS and Jest run', () => {
  const [required, underJest] = codeBlocks(join(ROOT, 'docs/library.md'), 'cjs');
  writeFileSync(join(folder, 'required.cjs'), required);
  expect(run(folder, 'node', 'required.cjs').trim()).toBe(promisedOutput(required)[0]);
  writeFileSync(join(folder, 'risk.test.cjs'), underJest);
  const jest = [
    '--experimental-vm-modules',
    'node_modules/jest/bin/jest.js',
    '--json',
    '--testMatch',
    '**/risk.test.cjs',
  ];
  expect(JSON.parse(run(folder, 'node', ...jest))).toMatchObject({ success: true, numPassedTests: 1 });
});

test('plain arrays pass the types', () => {
  const code = `import { fitForecaster, nextForecasts, RiskError } from '@tailrisk/backtest';
    import { toReturns } from '@tailrisk/series';
    const { returns } = toReturns([100, 101, 99] as readonly number[]);
    export const all = [fitForecaster([...returns]), nextForecasts([1, 2], { methods: ['egarch-evt-t'] }), RiskError];`;
  expect(typeCheck(folder, code)).toBe('');
});
