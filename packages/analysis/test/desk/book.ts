// A small book whose true VaR and ES are known, and ways to write it down.
import { readAllTables } from '@tailrisk/series';
import { weekday, whiteNoise } from '../../../../tools/testing/markets.js';
import { evaluateTable } from '../../src/index.js';

export const DAYS = 400;

/** GARCH returns as fractions, with the normal law's figures for each day. */
export function simulateBook(seed) {
  let variance = 1e-4;
  const volatility = [];
  const pnl = Array.from(whiteNoise(DAYS, seed), (shock) => {
    volatility.push(Math.sqrt(variance));
    const value = shock * Math.sqrt(variance);
    variance = 5e-6 + 0.1 * value ** 2 + 0.85 * variance;
    return value;
  });
  const [var95, var975, var99, es975, es99] = [1.645, 1.96, 2.326, 2.338, 2.665].map((z) =>
    times(volatility, z),
  );
  return { pnl, var95, var975, var99, es975, es99 };
}

export const times = (values, factor) => values.map((value) => value * factor);
export const written = (values, write) => values.map((value, t) => write(value, t));
export const constant = (value) => new Array(DAYS).fill(value);
export const breaches = (pnl, limits) => pnl.filter((value, t) => -value > limits[t]).length;

/** Dated rows, separated by tabs. */
export const rowsOf = (columns) =>
  columns[0].map((_, t) => [weekday(t), ...columns.map((values) => values[t])].join('\t'));
export const tableOf = (columns) =>
  [['Date', ...Object.keys(columns)].join('\t'), ...rowsOf(Object.values(columns))].join('\n');

export async function evaluate(table, options = {}, readOptions = {}) {
  const tables = await readAllTables(typeof table === 'string' ? table : tableOf(table), readOptions);
  return evaluateTable(tables, { replications: 100, ...options });
}

export const countsOf = ({ results }) => results.map(({ level, exceedances }) => [level, exceedances]);
export const byRecord = ({ records }) =>
  Object.fromEntries(records.map(({ name, comparison }) => [name, countsOf(comparison)]));

/** The refusal, which must come. */
export const refusalOf = (table, options = {}) =>
  evaluate(table, options).then(
    ({ notes }) => Promise.reject(new Error(`Not refused: ${notes.join(' ')}`)),
    (error) => error,
  );
