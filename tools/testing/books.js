// Seeded price series and books, as plain data.
import { simulateReturns, weekday } from './markets.js';

/** Weekday prices with these percent log returns, which end at `last`. The first price is on weekday `first`. */
export function toSeries(name, returns, { last = 100, first = 0 } = {}) {
  let total = 0;
  const logs = [0, ...returns].map((value) => (total += value / 100));
  return {
    name,
    input: 'prices',
    times: Float64Array.from(logs, (_, t) => Date.parse(weekday(first + t))),
    values: Float64Array.from(logs, (value) => last * Math.exp(value - total)),
  };
}

/** Only the rows that `isKept`. */
export const keepRows = (series, isKept) => ({
  ...series,
  times: series.times.filter((_, t) => isKept(t)),
  values: series.values.filter((_, t) => isKept(t)),
});

export const DAYS = 1500;
export const market = simulateReturns(DAYS, 9);
export const stock = (beta, seed, noise = 0.5) =>
  simulateReturns(DAYS, seed).map((value, t) => beta * market[t] + noise * value);
const rate = (seed) => simulateReturns(DAYS, seed).map((value) => 0.4 * (value - 0.03));

export const WORLD = [
  toSeries('Acme', stock(1, 1), { last: 50 }),
  toSeries('Tokyo', stock(0.5, 2), { last: 3000 }),
  toSeries('London', stock(0.8, 3), { last: 250 }),
  toSeries('Berlin', stock(1.2, 4), { last: 80 }),
  toSeries('EURUSD=X', rate(5), { last: 1.25 }),
  toSeries('USD/JPY', rate(6), { last: 120 }),
  toSeries('fx-eurgbp', rate(7), { last: 0.8 }),
];

export const bookOf = (...lines) => ({
  positions: lines.map(([name, quantity, currency]) => ({ name, quantity, currency })),
});

export const GLOBAL = bookOf(
  ['Acme', 1000, 'USD'],
  ['Tokyo', 2000, 'JPY'],
  ['London', 8000, 'GBp'],
  ['Berlin', -100, 'EUR'],
  ['Cash', 5000, 'USD'],
  ['Cash', 1000, 'EUR'],
);

export const sum = (values) => [...values].reduce((total, value) => total + value, 0);

/** Prices with highs and lows, from what `simulateDays` gives. */
export function withRanges(name, { returns, highs, lows }) {
  const series = toSeries(name, returns);
  const at = (distances) =>
    series.values.map((close, t) =>
      t === 0 ? close : series.values[t - 1] * Math.exp(distances[t - 1] / 100),
    );
  return { ...series, ranges: { high: at(highs), low: at(lows) } };
}

/** A book of amounts in the base currency, by name. */
export const worth = (amounts) => ({
  positions: Object.entries(amounts).map(([name, value]) => ({ name, value })),
});
