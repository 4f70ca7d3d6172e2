// Tailrisk beside its peers: one thread each, the same input, and the answers compared before the times.
import { rollingForecasts } from '@tailrisk/backtest';
import { createCopula, fitCopula, fitVine } from '@tailrisk/copulas';
import { kernelDensity, mean, medcouple } from '@tailrisk/core-stats';
import { approximateEntropy, rollingApproximateEntropy } from '@tailrisk/entropy';
import { fitPot, generalizedPareto } from '@tailrisk/evt-pot';
import { fitGarch } from '@tailrisk/garch';
import { minimizeShortfall, portfolioRisk } from '@tailrisk/portfolio';
import {
  askPeer,
  difference,
  figure,
  measure,
  normals,
  printHeader,
  printRow,
  studyReturns,
} from './harness.js';

const { name: market, returns } = await studyReturns();
const window = returns.slice(600, 1600);
const COPULAS = {
  gaussian: { rho: 0.7 },
  'student-t': { rho: 0.7, nu: 4 },
  clayton: { theta: 1.5 },
  gumbel: { theta: 2 },
  frank: { theta: 6 },
};

// arch starts the variance from another value, so its forecasts agree only to about 1%.
const garchJob = (model, dist, target) => ({
  name: `Cold AR(1)-${model.toUpperCase()} fit, ${dist}, 1,000 days`,
  target,
  tolerance: 0.03,
  runs: 301,
  ours: () => [fitGarch(window, { ar: 1, model, dist }).next.volatility],
  peer: ['python', 'garch', window, `${model} ${dist}`],
});

function entropyJob(name, n, size, target) {
  const x = normals(n);
  const ours = () => (size === n ? [approximateEntropy(x)] : rollingApproximateEntropy(x, { window: size }));
  return { name, target, tolerance: 1e-12, ours, peer: ['python', 'entropy', x, size] };
}

function samplingJob([family, params]) {
  const copula = createCopula({ family, params });
  const reduce = ([u, v]) => [mean(u.map((value, i) => value * v[i]))];
  return {
    name: `A million ${family} pairs`,
    target: 2,
    tolerance: 0.005,
    ours: () => copula.sample(1e6),
    reduce,
    peer: ['python', 'sample', undefined, family],
  };
}

const joined = (columns) => Float64Array.from(columns.flatMap((column) => [...column]));

function copulaFitJob([family, params]) {
  const pair = createCopula({ family, params }).sample(5000);
  return {
    name: `A ${family} copula fit, 5,000 days`,
    target: 1,
    tolerance: 1e-4,
    runs: 99,
    ours: () => [fitCopula(pair, { family }).logLikelihood],
    peer: ['python', 'copula_fit', joined(pair), family],
  };
}

function vineJob() {
  const rho = Array.from({ length: 6 }, (_, i) =>
    Array.from({ length: 6 }, (_each, j) => 0.7 ** Math.abs(i - j)),
  );
  const columns = createCopula({ family: 'student-t', params: { rho, nu: 5 } }).sample(2500);
  return {
    name: 'A vine of six assets, 2,500 days',
    target: 3,
    tolerance: 0.005,
    ours: () => [fitVine(columns).logLikelihood],
    peer: ['python', 'vine', joined(columns), columns.length],
  };
}

function portfolioJob(family) {
  const assets = [returns.subarray(1750, 2000), returns.subarray(2000, 2250)];
  const ours = () => {
    const model = {
      copula: { family, params: COPULAS[family] },
      margins: assets.map((x) => kernelDensity(x)),
    };
    const [{ valueAtRisk, expectedShortfall }] = portfolioRisk(model, { paths: 1e6, contributions: false });
    return [valueAtRisk, expectedShortfall];
  };
  const peer = ['python', 'portfolio', returns.subarray(1750, 2250), family];
  return { name: `Portfolio VaR and ES, a million paths, ${family}`, target: 3, tolerance: 0.02, ours, peer };
}

function createJobs() {
  const excesses = generalizedPareto({ shape: 0.2 }).sample(100);
  const [points, million, common] = [normals(5000), normals(1e6).map(Math.exp), normals(1e4, 2)];
  const scenarios = normals(50 * 1e4).map((z, i) => (1 + i / 5e5) * (z + 0.6 * common[i % 1e4]));
  const columns = Array.from({ length: 50 }, (_, j) => scenarios.subarray(1e4 * j, 1e4 * (j + 1)));
  return [
    {
      name: `The study on ${market}: seven methods, against arch's GARCH fits alone`,
      target: 400,
      tolerance: 0.03,
      ours: () => rollingForecasts(returns, { window: 1000, tailSize: 100, levels: [0.95, 0.99, 0.995] }),
      reduce: (rows) => [0, 3, 6].map((i) => rows[i].volatility.at(-1)),
      peer: ['python', 'study', returns],
    },
    ...['normal', 't', 'skew-t'].map((dist) => garchJob('garch', dist, 30)),
    ...['gjr', 'egarch', 'aparch'].map((model) => garchJob(model, 'normal', 10)),
    {
      name: 'GPD fit, 100 excesses',
      target: 20,
      tolerance: 1e-3,
      runs: 20001,
      ours: () => fitPot(excesses, { threshold: 0 }),
      reduce: (fit) => [fit.scale, fit.shape],
      peer: ['R', 'gpd', excesses],
    },
    entropyJob('ApEn, m 2, n 20,000', 2e4, 2e4, 20),
    entropyJob('ApEn, m 2, n 100,000', 1e5, 1e5, 20),
    entropyJob('Rolling ApEn, window 120, 5,000 days', 5000, 120, 50),
    {
      name: 'Kernel density, 5,000 by 5,000',
      target: 20,
      tolerance: 1e-10,
      ofPeak: true,
      runs: 51,
      ours: () => kernelDensity(points, { bandwidth: 'scott' }).pdfs(points),
      peer: ['python', 'density', points],
    },
    {
      name: 'Medcouple of a million values',
      target: 3,
      tolerance: 1e-4,
      runs: 3,
      ours: () => [medcouple(million)],
      peer: ['R', 'medcouple', million],
    },
    ...Object.entries({ ...COPULAS, joe: { theta: 2 } }).map(copulaFitJob),
    vineJob(),
    ...Object.entries(COPULAS).map(samplingJob),
    ...['gaussian', 'clayton'].map(portfolioJob),
    {
      name: 'Minimum CVaR, 50 assets, 10,000 scenarios',
      target: 1,
      tolerance: 1e-8,
      runs: 5,
      ours: () => minimizeShortfall(columns),
      reduce: (best) => [best.expectedShortfall],
      peer: ['python', 'shortfall', scenarios, 50],
    },
  ];
}

export async function run(filter) {
  printHeader(
    'Beside the peers',
    'Job',
    'Tailrisk, ms',
    'Peer',
    'Peer, ms',
    'Answers differ by',
    'Ratio',
    'Target',
  );
  for (const {
    name,
    target,
    tolerance,
    ofPeak,
    runs,
    ours,
    reduce = (answer) => answer,
    peer,
  } of createJobs()) {
    if (!name.includes(filter)) continue;
    const own = await measure(ours, runs);
    const other = askPeer(...peer);
    if (other.absent) {
      printRow(name, figure(own.ms), `absent: ${other.absent}`, '', '', '', `${target}x`);
      continue;
    }
    const gap = difference(reduce(own.answer), other.answer, ofPeak);
    if (!(gap <= tolerance)) process.exitCode = 1;
    const ratio = gap <= tolerance ? `${figure(other.ms / own.ms)}x` : 'void: the answers differ';
    printRow(
      name,
      figure(own.ms),
      other.version,
      figure(other.ms),
      gap.toExponential(0),
      ratio,
      `${target}x${other.ms / own.ms < target ? ', missed' : ''}`,
    );
  }
}
