// The jobs that people wait for. With BASELINE_DIR, release 0.2.0 runs in turn with today's build, so that a busy
// moment slows both.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createCopula } from '@tailrisk/copulas';
import { readSeries, toReturns } from '@tailrisk/series';
import { COMMAND, SAMPLE } from '../sample.js';
import { figure, importBaseline, median, printHeader, printRow, referencePath, runNode } from './harness.js';

const TWENTY_YEARS = 5041;
const HAS_BASELINE = existsSync(join(process.env.BASELINE_DIR ?? 'absent', 'dist'));

/** The last twenty years of the first five stocks that have them all. Undefined without the reference data. */
function writeFiveStocks(folder) {
  const source = referencePath('data/us-stocks-1989-2018.csv');
  if (!source) return undefined;
  const [header, ...all] = readFileSync(source, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const rows = all.slice(-TWENTY_YEARS);
  const kept = [...header.keys()].filter((j) => rows.every((row) => row[j])).slice(0, 6);
  const path = join(folder, 'five.csv');
  writeFileSync(path, [header, ...rows].map((row) => `${kept.map((j) => row[j]).join()}\n`).join(''));
  return path;
}

function commandJobs(folder) {
  const commands = [
    COMMAND,
    ...(HAS_BASELINE ? [join(process.env.BASELINE_DIR, 'dist/cli/dist/bin.js')] : []),
  ];
  const out = ['--out', join(folder, 'report.html')];
  return [
    ['`forecast --methods auto`', 4, 'forecast', SAMPLE, '--methods', 'auto'],
    ['`report` on one series', 2, 'report', SAMPLE, ...out],
    ['`forecast --horizon 10`', 4, 'forecast', SAMPLE, '--horizon', '10'],
    ['`report` on five assets', 3, 'report', writeFiveStocks(folder), ...out],
    ['`report` on fifty assets', 3, 'report', referencePath('cases/fifty-assets.csv.gz'), ...out],
  ].map(([name, target, ...args]) => ({
    name,
    target,
    runs: 5,
    sides: args[1] && commands.map((command) => () => runNode([command, ...args], { watchesMemory: false })),
  }));
}

async function libraryJobs() {
  const { returns, ranges } = toReturns(await readSeries(readFileSync(SAMPLE)));
  const pair = createCopula({ family: 'joe', params: { theta: 2 } }).sample(5000);
  const levels = [0.95, 0.99];
  const job = async (name, target, from, run) => ({
    name,
    target,
    runs: 9,
    sides: [await import(`@tailrisk/${from}`), ...(HAS_BASELINE ? [await importBaseline(from)] : [])].map(
      (build) => () => run(build),
    ),
  });
  return [
    await job('A backtest of `auto`', 8, 'backtest', ({ backtest }) =>
      backtest(returns, { methods: ['auto'], ranges, levels }),
    ),
    await job('The seven methods at window 1,000', 1.3, 'backtest', ({ rollingForecasts }) =>
      rollingForecasts(returns, { levels }),
    ),
    await job("A fit of Joe's copula to 5,000 days", 15, 'copulas', ({ fitCopula }) =>
      fitCopula(pair, { family: 'joe' }),
    ),
  ];
}

/** Each side's median time in milliseconds, after a warm-up. */
function race({ sides, runs }) {
  const times = sides.map(() => []);
  for (let i = 0; i <= runs; i++)
    sides.forEach((run, k) => {
      globalThis.gc();
      const start = performance.now();
      run();
      if (i > 0) times[k].push(performance.now() - start);
    });
  return times.map(median);
}

export async function run(filter) {
  const folder = mkdtempSync(join(tmpdir(), 'tailrisk-bench-'));
  printHeader('Whole jobs', 'Job', 'ms', '0.2.0, ms', 'Ratio', 'Target');
  try {
    for (const job of [...commandJobs(folder), ...(await libraryJobs())]) {
      const { name, target, sides } = job;
      if (!name.includes(filter)) continue;
      if (!sides) {
        printRow(name, 'TAILRISK_REFERENCE_DIR is not set', '', '', `${target}x`);
        continue;
      }
      const [ours, theirs] = race(job);
      if (!HAS_BASELINE) {
        printRow(name, figure(ours), 'BASELINE_DIR is not set', '', '');
        continue;
      }
      printRow(
        name,
        figure(ours),
        figure(theirs),
        `${figure(theirs / ours)}x`,
        `${target}x${theirs / ours < target ? ', missed' : ''}`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
