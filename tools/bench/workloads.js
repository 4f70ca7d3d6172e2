// One job at one size, in a process of its own so that its peak memory can be read. Prints its time in ms.
import { rollingForecasts } from '@tailrisk/backtest';
import { kendallTau } from '@tailrisk/copulas';
import { kernelDensity, medcouple } from '@tailrisk/core-stats';
import { approximateEntropy } from '@tailrisk/entropy';
import { fitGarch } from '@tailrisk/garch';
import { portfolioRisk } from '@tailrisk/portfolio';
import { readSeries } from '@tailrisk/series';
import { studentT } from '@tailrisk/skewed-dists';
import Papa from 'papaparse';
import { simulateReturns } from '../testing/markets.js';
import { measure, normals } from './harness.js';

/** Builds the input, then gives the job to time. */
const on = (make, job) => (size) => {
  const input = make(size);
  return () => job(input, size);
};

const model = (assets) => ({
  copula: {
    family: 'student-t',
    params: {
      nu: 5,
      rho: Array.from({ length: assets }, (_, i) =>
        Array.from({ length: assets }, (_, j) => (i === j ? 1 : 0.5)),
      ),
    },
  },
  margins: new Array(assets).fill(studentT({ nu: 4 })),
});

/** A row a day, from the year 1000 so that a million fit. */
function priceFile(rows) {
  const lines = Array.from(
    { length: rows },
    (_, i) =>
      `${new Date(Date.UTC(1000, 0, 1 + i)).toISOString().slice(0, 10)},${(100 + 10 * Math.sin(i)).toFixed(4)}\n`,
  );
  return Buffer.from(`date,close\n${lines.join('')}`);
}

const WORKLOADS = {
  'Seven methods: days forecast': [
    1250,
    on(
      (days) => simulateReturns(1000 + days),
      (x) => rollingForecasts(x),
    ),
  ],
  'GARCH fit: days': [1e4, on(simulateReturns, (x) => fitGarch(x, { ar: 1, dist: 't' }))],
  'ApEn: values': [1e5, on(normals, (x) => approximateEntropy(x))],
  'Kernel density: points and places': [5e4, on(normals, (x) => kernelDensity(x).pdfs(x))],
  'Medcouple: values': [1e5, on(normals, (x) => medcouple(x))],
  "Kendall's tau: pairs": [
    1e5,
    on(
      (n) => [normals(n), normals(n, 2)],
      ([x, y]) => kendallTau(x, y),
    ),
  ],
  'Portfolio of six: paths': [
    1e6,
    on(
      () => model(6),
      (six, paths) => portfolioRisk(six, { paths, levels: [0.95, 0.99] }),
    ),
  ],
  'Portfolio, 100,000 paths: assets': [6, on(model, (some) => portfolioRisk(some))],
  'Reading a file: rows': [1e5, on(priceFile, (bytes) => readSeries(bytes))],
  'Bare papaparse: rows': [1e5, on(priceFile, (bytes) => Papa.parse(bytes.toString()).data.length)],
};

const [name, size] = process.argv.slice(2);
if (name === undefined)
  console.log(JSON.stringify(Object.entries(WORKLOADS).map(([key, [usual]]) => [key, usual])));
else console.log((await measure(WORKLOADS[name][1](Number(size)), 3)).ms);
