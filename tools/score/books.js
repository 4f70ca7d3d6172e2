// `npm run score:books`: `auto` on a dozen books, beside `auto` on each book's own returns. docs/book-methods.md has the table.
// That is the method of commit 75eb9bb, whose figures are in books-75eb9bb.json. `--record DIR` writes them from a built checkout of that commit.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { readSeries } from '@tailrisk/series';
import { printHeader, printRow } from '../bench/harness.js';
import { geometricMean, LEVELS, quantileLoss } from './markets.js';

const reference = process.env.TAILRISK_REFERENCE_DIR;
if (!reference) throw new Error('Set TAILRISK_REFERENCE_DIR.');
const RECORD = new URL('books-75eb9bb.json', import.meta.url);

/** Amounts by file of `markets`. All are among the markets that are held out. */
const BOOKS = {
  'Long: US shares': { 'stock-axp': 1, 'stock-googl': 1, 'stock-jpm': 1, 'stock-pfe': 1, 'stock-xom': 1 },
  'Long: European indices': { 'index-cac': 2, 'index-hex': 1, 'index-px': 1 },
  'Long: shares, gold, euros': { 'index-spx': 3, 'metal-xauusd': 1, 'fx-eurusd': 1 },
  'Long: world indices': { 'index-spx': 2, 'index-cac': 2, 'index-mrv': 1 },
  'Short: US shares': { 'stock-jpm': -1, 'stock-pfe': -1, 'stock-xom': -1 },
  'Short: two indices': { 'index-spx': -1, 'index-cac': -1 },
  'Short: small markets': { 'index-hex': -1, 'index-px': -1, 'index-mrv': -1 },
  'Short: gold, currencies': { 'metal-xauusd': -1, 'fx-audusd': -1, 'fx-eurusd': -1 },
  'Hedged: shares less index': { 'stock-axp': 1, 'stock-googl': 1, 'stock-xom': 1, 'index-spx': -3 },
  'Hedged: two banks': { 'stock-jpm': 1, 'stock-axp': -1 },
  'Hedged: Europe less US': { 'index-cac': 1, 'index-hex': 1, 'index-spx': -2 },
  'Hedged: two currencies': { 'fx-audusd': 1, 'fx-eurusd': -1 },
};

/** Over the dates that all of the files cover. */
async function readPrices(names) {
  const read = (name, span) =>
    readSeries(readFileSync(join(reference, 'markets', `${name}.csv`)), { name, ...span });
  const whole = await Promise.all(names.map((name) => read(name)));
  const dateOf = (pick, row) =>
    new Date(pick(...whole.map(({ times }) => times.at(row)))).toISOString().slice(0, 10);
  return Promise.all(
    names.map((name) => read(name, { from: dateOf(Math.max, 0), to: dateOf(Math.min, -1) })),
  );
}

async function score({ analyze }, amounts) {
  const positions = Object.entries(amounts).map(([name, value]) => ({ name, value }));
  const options = { book: { positions }, methods: ['auto'], levels: LEVELS, window: 1000 };
  const skipped = { history: {}, assets: {}, attribution: {}, stress: {} };
  const { subject, forecasts } = await analyze(await readPrices(Object.keys(amounts)), options, skipped);
  const { rolling, results } = forecasts.backtest.data;
  const outcomes = subject.returns.subarray(options.window);
  const losses = rolling.map(({ valueAtRisk, level }) =>
    outcomes.reduce((total, value, t) => total + quantileLoss(-value, valueAtRisk[t], level), 0),
  );
  return { days: outcomes.length, breaches: results.at(-1).exceedances, losses };
}

const { record } = parseArgs({ options: { record: { type: 'string' } } }).values;
const analysis = await import(
  record ? pathToFileURL(resolve(record, 'packages/analysis/dist/index.js')) : '@tailrisk/analysis'
);
const scores = {};
for (const [name, amounts] of Object.entries(BOOKS)) scores[name] = await score(analysis, amounts);

if (record) writeFileSync(RECORD, `${JSON.stringify(scores, null, 2)}\n`);
else {
  const released = JSON.parse(readFileSync(RECORD, 'utf8'));
  const printBooks = (label, names) => {
    const total = (from, field) => names.reduce((sum, name) => sum + from[name][field], 0);
    if (total(scores, 'days') !== total(released, 'days'))
      throw new Error(`${label} has other days than its record.`);
    const ratios = names.flatMap((name) =>
      scores[name].losses.map((loss, i) => loss / released[name].losses[i]),
    );
    const rates = [scores, released].map(
      (from) => `${((100 * total(from, 'breaches')) / total(from, 'days')).toFixed(2)}%`,
    );
    printRow(
      label,
      total(scores, 'days').toLocaleString('en-US'),
      geometricMean(ratios).toFixed(3),
      ...rates,
    );
  };
  printHeader(
    'Quantile loss at 95%, 97.5% and 99%',
    'Book',
    'Days',
    'Loss, over that as one series',
    'Breaches at 99%',
    'Breaches as one series',
  );
  const names = Object.keys(BOOKS);
  for (const name of names) printBooks(name, [name]);
  for (const kind of ['Long', 'Short', 'Hedged'])
    printBooks(
      `**${kind}**`,
      names.filter((name) => name.startsWith(kind)),
    );
  printBooks('**All**', names);
}
