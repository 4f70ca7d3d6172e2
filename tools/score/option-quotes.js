// How well a scenario's revaluation gives the next day's real price of an S&P 500 option, from that day's index and VIX.
import { priceBook, revalue } from '@tailrisk/scenarios';
import { readSeries } from '@tailrisk/series';
import { printHeader, printRow } from '../bench/harness.js';

const DAY = 86_400_000;
const FEWEST_DAYS = 8;
/** Each is the nearest strike to this share of the index. */
const CHOSEN = [
  ['put', 0.9],
  ['put', 0.95],
  ['put', 1],
  ['call', 1],
  ['call', 1.03],
];

/** By date, the quotes that have a bid. */
function readQuotes(bytes) {
  const days = new Map();
  for (const line of String(bytes).trim().split('\n').slice(1)) {
    const [date, expiry, type, ...figures] = line.split(',');
    const [strike, bid, ask, , index] = figures.map(Number);
    if (!days.has(date)) days.set(date, []);
    if (bid > 0) days.get(date).push({ expiry, type, strike, price: (bid + ask) / 2, index });
  }
  return [...days].sort();
}

/** For each chosen option, its real change and the modelled one. */
export async function compareQuotes(bytesOf) {
  const days = readQuotes(bytesOf('volatility/spx-option-quotes-2018'));
  const vix = await readSeries(bytesOf('volatility/vix'));
  const vixOn = (date) => vix.values[vix.times.indexOf(Date.parse(date))];
  const changes = [];
  for (const [i, [next, later]] of days.slice(1).entries()) {
    const [date, quotes] = days[i];
    const prices = await readSeries(bytesOf('markets/index-spx'), { name: 'SPX', to: date });
    prices.values[prices.values.length - 1] = quotes[0].index;
    const expiries = new Set(
      quotes
        .map(({ expiry }) => expiry)
        .filter((expiry) => Date.parse(expiry) - Date.parse(date) >= FEWEST_DAYS * DAY),
    );
    const pairs = [...expiries].flatMap((expiry) =>
      CHOSEN.flatMap(([type, share]) => {
        const isLike = (each) => each.expiry === expiry && each.type === type;
        const distance = ({ strike, index }) => Math.abs(strike - share * index);
        const [today] = quotes.filter(isLike).sort((a, b) => distance(a) - distance(b));
        const tomorrow = later.find((each) => isLike(each) && each.strike === today.strike);
        return tomorrow ? [[today, tomorrow]] : [];
      }),
    );
    if (pairs.length === 0) continue;
    const positions = pairs.map(([{ expiry, type, strike, price }], j) => ({
      name: `${j}`,
      underlying: 'SPX',
      quantity: 1,
      expiry,
      type,
      strike,
      price,
    }));
    const book = priceBook([prices], { book: { positions }, volatilities: { SPX: vix } });
    const ratios = { price: later[0].index / quotes[0].index, volatility: vixOn(next) / vixOn(date) };
    const moves = book.market.factors.map(({ kind }) => Float64Array.of(Math.log(ratios[kind])));
    const gains = revalue(book, { moves, days: (Date.parse(next) - Date.parse(date)) / DAY });
    changes.push(
      ...pairs.map(([today, tomorrow], j) => ({
        date,
        real: tomorrow.price - today.price,
        modelled: gains[j][0],
      })),
    );
  }
  return changes;
}

export async function checkQuotes(bytesOf) {
  const changes = await compareQuotes(bytesOf);
  printHeader('Next-day changes of S&P 500 options, in points', 'Days', 'Changes', 'Mean size', 'Mean error');
  for (const [label, start] of [
    ['January 2018', '2018-01'],
    ['February 2018', '2018-02'],
    ['**All**', ''],
  ]) {
    const own = changes.filter(({ date }) => date.startsWith(start));
    const meanOf = (figure) =>
      (own.reduce((total, each) => total + Math.abs(figure(each)), 0) / own.length).toFixed(2);
    printRow(
      label,
      own.length,
      meanOf(({ real }) => real),
      meanOf(({ real, modelled }) => modelled - real),
    );
  }
}
