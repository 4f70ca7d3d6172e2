// `npm run score:instruments`: books of options and bonds beside plain historical simulation, and the model of
// volatility against real quotes. docs/book-methods.md has the tables.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyze } from '@tailrisk/analysis';
import { readSeries, readYields } from '@tailrisk/series';
import { printHeader, printRow } from '../bench/harness.js';
import { geometricMean, LEVELS, quantileLoss } from './markets.js';
import { checkQuotes } from './option-quotes.js';

const reference = process.env.TAILRISK_REFERENCE_DIR;
if (!reference) throw new Error('Set TAILRISK_REFERENCE_DIR.');
const bytesOf = (path) => readFileSync(join(reference, `${path}.csv`));
const DAY = 86_400_000;
const isoDate = (time) => new Date(time).toISOString().slice(0, 10);

/** Each line is a type, a quantity, and a strike as a share of the price. */
const OPTION_BOOKS = {
  'Short straddle': [
    ['call', -1, 1],
    ['put', -1, 1],
  ],
  'Long straddle': [
    ['call', 1, 1],
    ['put', 1, 1],
  ],
  'Short put, 5% out': [['put', -1, 0.95]],
  'Protective put': [
    ['stock', 1],
    ['put', 1, 1],
  ],
  'Covered call': [
    ['stock', 1],
    ['call', -1, 1.02],
  ],
  Collar: [
    ['stock', 1],
    ['put', 1, 0.95],
    ['call', -1, 1.05],
  ],
};

/** Faces by years to run. */
const BOND_BOOKS = {
  'Ten years': { 10: 1 },
  'Two years': { 2: 1 },
  'Two against ten': { 2: 4.4, 10: -1 },
  'Two, five and ten': { 2: -1.2, 5: 1, 10: -0.27 },
};
const OTHER_BOND_BOOKS = {
  'One year': { 1: 1 },
  'Five years, short': { 5: -1 },
  'Thirty years': { 30: 1 },
  'Five against thirty': { 5: 4, 30: -1 },
};

async function backtest(series, options) {
  const settings = { ...options, methods: ['auto', 'historical'], levels: LEVELS, window: 1000 };
  const { forecasts } = await analyze(series, settings, { history: {}, attribution: {}, stress: {} });
  return forecasts.backtest.data;
}

/** A method's loss at each level and its rate of breaches at 99%, on these outcomes. */
function judge({ rolling }, method, outcomes) {
  const rows = rolling.filter((row) => row.method === method);
  if (rows[0].valueAtRisk.length !== outcomes.length) throw new Error('The records have different days.');
  return {
    losses: rows.map(({ valueAtRisk, level }) =>
      outcomes.reduce((total, value, t) => total + quantileLoss(-value, valueAtRisk[t], level), 0),
    ),
    rate: `${((100 * outcomes.filter((value, t) => -value > rows.at(-1).valueAtRisk[t]).length) / outcomes.length).toFixed(2)}%`,
  };
}

/** `records` gives a book's own record, and then any others that are judged on its outcomes. */
async function printBooks(title, books, records, ...labels) {
  printHeader(
    title,
    'Book',
    'Days',
    'Breaches of historical',
    "auto's loss over historical's",
    'Breaches',
    ...labels,
  );
  const all = [];
  for (const [name, book] of Object.entries(books)) {
    const [own, ...others] = await records(book);
    const plain = judge(own, 'historical', own.outcomes);
    const scores = [own, ...others].map((record) => judge(record, 'auto', own.outcomes));
    const ratios = scores.map(({ losses }) => geometricMean(losses.map((loss, i) => loss / plain.losses[i])));
    all.push(ratios);
    printRow(
      name,
      own.outcomes.length,
      plain.rate,
      ...scores.flatMap(({ rate }, i) => [ratios[i].toFixed(3), rate]),
    );
  }
  printRow(
    '**Geometric mean**',
    '',
    '',
    ...all[0].flatMap((_, i) => [geometricMean(all.map((row) => row[i])).toFixed(3), '']),
  );
}

async function scoreOptions(title, prices, index) {
  const volatility = await readSeries(bytesOf(index));
  const span = { from: isoDate(volatility.times[0]), to: isoDate(volatility.times.at(-1)) };
  const series = await readSeries(bytesOf(prices), { name: 'S', ...span });
  const terms = {
    underlying: 'S',
    multiplier: 1,
    expiry: isoDate(series.times.at(-1) + 30 * DAY),
    volatility: volatility.values.at(-1),
  };
  const records = async (lines) => {
    const positions = lines.map(([type, quantity, share]) =>
      share
        ? { name: type, type, quantity, strike: share * series.values.at(-1), ...terms }
        : { name: 'S', quantity },
    );
    return [
      await backtest([series], { book: { positions }, volatilities: { S: volatility } }),
      await backtest([series], { book: { positions } }),
    ];
  };
  await printBooks(title, OPTION_BOOKS, records, 'The same, volatility estimated', 'Breaches');
}

async function scoreBonds(title, books, option, file, terms = {}, series = []) {
  const columns = await readYields(bytesOf(file), { from: '2001' });
  const year = new Date(columns[0].times.at(-1)).getUTCFullYear();
  const records = async (faces) => {
    const positions = Object.entries(faces).map(([years, face]) => ({
      name: `${years} years`,
      type: 'bond',
      quantity: 1e6 * face,
      expiry: isoDate(columns[0].times.at(-1)).replace(year, year + Number(years)),
      coupon: columns.find(({ name }) => name === `${years}y`).values.at(-1),
      frequency: 2,
      price: 100,
      ...terms,
    }));
    return [await backtest(series, { book: { positions }, [option]: { USD: columns } })];
  };
  await printBooks(title, books, records);
}

const PARTS = {
  options: () => scoreOptions('Options of 30 days on the S&P 500', 'markets/index-spx', 'volatility/vix'),
  bonds: () => scoreBonds('Treasuries at par', BOND_BOOKS, 'curves', 'rates/usd-par'),
  quotes: () => checkQuotes(bytesOf),
  oil: () => scoreOptions('The same options on oil', 'volatility/uso-prices', 'volatility/ovx'),
  gold: () => scoreOptions('The same options on gold', 'markets/metal-xauusd', 'volatility/gvz'),
  euro: () => scoreBonds('Bonds on the euro curve', OTHER_BOND_BOOKS, 'zeroCurves', 'rates/eur-zero'),
  async credit() {
    const spreads = await readYields(bytesOf('rates/usd-corporate-spread'));
    await scoreBonds(
      'Corporate bonds',
      OTHER_BOND_BOOKS,
      'curves',
      'rates/usd-par',
      { spread: 'spread' },
      spreads,
    );
  },
};
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
