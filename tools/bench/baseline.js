// Today's build beside release 0.1.0 on several markets. The two take turns, so that a busy moment slows both.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSeries, toReturns } from '@tailrisk/series';
import { SAMPLE } from '../sample.js';
import { difference, figure, importBaseline, median, printHeader, printRow } from './harness.js';

const MARKETS = [
  'data/wig20-2000-2009',
  'markets/index-spx',
  'markets/fx-eurusd',
  'markets/stock-jpm',
  'markets/metal-xauusd',
];
const DAYS = 2257;

async function readMarkets() {
  const folder = process.env.TAILRISK_REFERENCE_DIR;
  const paths = folder ? MARKETS.map((name) => join(folder, `${name}.csv`)) : [SAMPLE];
  if (!folder) console.log('TAILRISK_REFERENCE_DIR is not set, so the one market is the S&P 500 sample.\n');
  const series = await Promise.all(paths.map((path) => readSeries(readFileSync(path))));
  return series.map((each) => toReturns(each).returns.slice(-DAYS));
}

const study = (window) => ({
  name: `Seven methods refitted daily, window ${figure(window)}`,
  from: 'backtest',
  runs: 7,
  run: ({ rollingForecasts }, returns) =>
    rollingForecasts(returns.subarray(1000 - window), { window, levels: [0.95, 0.99, 0.995] }).map(
      ({ valueAtRisk }) => valueAtRisk.at(-1),
    ),
});

const coldFit = (model) => ({
  name: `A cold AR(1)-${model.toUpperCase()} fit, normal, 1,000 days`,
  from: 'garch',
  runs: 101,
  calls: 3,
  run: ({ fitGarch }, returns) =>
    [0, 600, 1200].map(
      (start) => fitGarch(returns.subarray(start, start + 1000), { ar: 1, model }).next.volatility,
    ),
});

const PAIRS = {
  name: 'A million Gaussian pairs',
  from: 'copulas',
  runs: 21,
  needsNoMarket: true,
  run: ({ createCopula }) =>
    createCopula({ family: 'gaussian', params: { rho: 0.7 } })
      .sample(1e6)[1]
      .slice(-99),
};

const JOBS = [
  [study(1000), 1.8],
  [study(250), 3],
  [coldFit('garch'), 1.6],
  [coldFit('egarch'), 2.2],
  [PAIRS, 2],
];

/** Each build's median time in milliseconds, after a warm-up, and its answer. */
function race({ run, runs, calls = 1 }, builds, returns) {
  const answers = builds.map((build) => run(build, returns));
  const times = builds.map(() => []);
  for (let i = 0; i < runs; i++)
    builds.forEach((build, k) => {
      if (runs < 50) globalThis.gc();
      const start = performance.now();
      run(build, returns);
      times[k].push((performance.now() - start) / calls);
    });
  return { ms: times.map(median), answers };
}

export async function run(filter) {
  if (!(await importBaseline('garch')))
    return console.log('\nBASELINE_DIR is not set, so 0.1.0 is not timed.');
  const markets = await readMarkets();
  printHeader('Beside 0.1.0', 'Job', 'ms', '0.1.0, ms', 'Answers differ by', 'Ratio', 'By market', 'Target');
  for (const [job, target] of JOBS.filter(([{ name }]) => name.includes(filter))) {
    const builds = [await import(`@tailrisk/${job.from}`), await importBaseline(job.from)];
    const races = (job.needsNoMarket ? [undefined] : markets).map((returns) => race(job, builds, returns));
    const [ours, theirs] = [0, 1].map(
      (k) => races.reduce((total, { ms }) => total + ms[k], 0) / races.length,
    );
    const ratios = races.map(({ ms }) => ms[1] / ms[0]);
    printRow(
      job.name,
      figure(ours),
      figure(theirs),
      difference(...[0, 1].map((k) => races.flatMap(({ answers }) => [...answers[k]]))).toExponential(0),
      `${figure(theirs / ours)}x`,
      ratios.length > 1 ? `${Math.min(...ratios).toFixed(1)} to ${Math.max(...ratios).toFixed(1)}` : '',
      `${target}x${theirs / ours < target ? ', missed' : ''}`,
    );
  }
}
