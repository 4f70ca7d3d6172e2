import { normalSource, weekday } from '../../../tools/testing/markets.js';

/** Simulated days of one share, with the columns that downloads have. `gap` is the overnight share of its volatility. */
export function simulateBars(count, seed = 1, { start = 100, gap = 0.4, digits = 2 } = {}) {
  const normal = normalSource(seed);
  const round = (value) => Number(value.toFixed(digits));
  let [price, previous] = [start, start];
  return Array.from({ length: count }, (_, day) => {
    const path = [(price *= Math.exp(0.015 * gap * normal()))];
    for (let step = 0; step < 20; step++) path.push((price *= Math.exp(0.003 * normal())));
    const [open, high, low, close] = [path[0], Math.max(...path), Math.min(...path), price].map(round);
    const volume = Math.round(1e6 * Math.exp(0.4 * normal()));
    const bar = {
      date: weekday(day),
      open,
      high,
      low,
      close,
      previous,
      volume,
      average: round(path.reduce((a, b) => a + b) / path.length),
      turnover: round(volume * close),
      capitalisation: round(close * 1234567),
      change: round(close - previous),
      percent: Number((100 * (close / previous - 1)).toFixed(2)),
      limitUp: round(1.1 * previous),
      limitDown: round(0.9 * previous),
      adjusted: round(close * 0.98 ** Math.floor((count - 1 - day) / 60)),
    };
    previous = close;
    return bar;
  });
}

/** A name that no list of header words has. */
export const foreign = (field) => `ж${[...field].reverse().join('')}`;

export const toCsv = (rows, fields, nameOf = foreign) =>
  [nameOf && fields.map(nameOf), ...rows.map((row) => fields.map((field) => row[field]))]
    .filter(Boolean)
    .map((cells) => `${cells.join(',')}\n`)
    .join('');
