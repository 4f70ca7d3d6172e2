// `node tools/score/portfolios.js`: the portfolio models on twelve portfolios. docs/book-methods.md has the table.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { backtestPortfolio } from '@tailrisk/analysis';
import { alignReturns, readAllSeries, readSeries } from '@tailrisk/series';
import { printHeader, printRow } from '../bench/harness.js';
import { geometricMean, quantileLoss } from './markets.js';

const reference = process.env.TAILRISK_REFERENCE_DIR;
if (!reference) throw new Error('Set TAILRISK_REFERENCE_DIR.');
const read = (path) => readFileSync(join(reference, `${path}.csv`));

const equal = (...names) => Object.fromEntries(names.map((name) => [name, 1 / names.length]));
/** Each is a file of `data` and weights by column, or else weights by file of `markets`. */
const PORTFOLIOS = [
  ['indices-2000-2023', equal('BUX', 'DAX', 'FTSE100', 'NIKKEI', 'SP500', 'WIG20')],
  ['metals-2000-2016', equal('gold', 'silver', 'platinum', 'palladium')],
  ['us-stocks-1989-2018', equal('AAPL', 'GE', 'WMT', 'XOM', 'PFE', 'JPM')],
  [null, equal('fx-audusd', 'fx-eurusd', 'fx-gbpusd')],
  [null, equal('index-ipc', 'index-kospi', 'index-snx')],
  [null, { 'index-spx': 0.6, 'metal-xauusd': 0.2, 'fx-eurusd': 0.2 }],
  ['indices-2000-2023', { DAX: 0.7, SP500: 0.5, WIG20: -0.2 }],
  ['indices-2000-2023', { BUX: 0.5, WIG20: 0.5, DAX: -0.5, FTSE100: -0.5 }],
  ['metals-2000-2016', { gold: 0.5, platinum: 0.5, silver: -0.5, palladium: -0.5 }],
  ['us-stocks-1989-2018', { JPM: 0.5, WMT: 0.5, BAC: -0.5, BBY: -0.5 }],
  [null, { 'fx-audusd': 0.5, 'fx-usdjpy': 0.5, 'fx-eurusd': -0.5 }],
  [null, { 'stock-jnj': 0.5, 'stock-mcd': 0.5, 'stock-cat': -0.5, 'stock-axp': -0.5 }],
];

/** On the days that all the assets share, so that no return is estimated. */
async function hold([file, weights]) {
  const names = Object.keys(weights);
  const all = file && (await readAllSeries(read(`data/${file}`)));
  const series = await Promise.all(
    names.map((name) => (all ? all.find((each) => each.name === name) : readSeries(read(`markets/${name}`)))),
  );
  const returns = alignReturns(series).returns.map((column) => column.map((x) => 100 * Math.expm1(x / 100)));
  return { names, weights: Object.values(weights), returns, times: null, droppedDays: 0, warnings: [] };
}

const rows = [];
for (const portfolio of PORTFOLIOS) {
  const holdings = await hold(portfolio);
  const { results, rolling, outcomes } = backtestPortfolio(holdings);
  const losses = rolling.map(({ valueAtRisk, level }) =>
    outcomes.reduce((total, value, t) => total + quantileLoss(-value, valueAtRisk[t], level), 0),
  );
  const isLong = holdings.weights.every((weight) => weight > 0);
  // The first two rows are those of `auto`, at the two levels.
  rows.push(...results.map((result, i) => ({ ...result, isLong, ratio: losses[i] / losses[i % 2] })));
}

const columns = [
  'Loss, long',
  'Loss, long-short',
  'Breaches at 99%',
  'Holds, of 24',
  'Among the best, of 24',
];
printHeader(`${PORTFOLIOS.length} portfolios, at 95% and 99%`, 'Method', ...columns);
for (const method of new Set(rows.map((row) => row.method))) {
  const own = rows.filter((row) => row.method === method);
  const total = (field) => own.reduce((sum, row) => sum + (row.level === 0.99 ? row[field] : 0), 0);
  printRow(
    `\`${method}\``,
    ...[true, false].map((isLong) =>
      geometricMean(own.filter((row) => row.isLong === isLong).map((row) => row.ratio)).toFixed(3),
    ),
    `${((100 * total('exceedances')) / total('observations')).toFixed(2)}%`,
    own.filter((row) => row.verdict === 'no evidence against').length,
    own.filter((row) => row.confidenceSet.included).length,
  );
}
