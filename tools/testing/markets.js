// Seeded stand-ins for market data. They use no Tailrisk code, so any package's tests can use them.

/** Mulberry32. */
export function uniformSource(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    let t = (state = (state + 0x6d2b79f5) | 0);
    t = Math.imul(t ^ (t >>> 15), t | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return (((t ^ (t >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
}

export function normalSource(seed) {
  const uniform = uniformSource(seed);
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

export const whiteNoise = (count, seed = 1) => new Float64Array(count).map(normalSource(seed));

/** Percent returns from a GARCH(1,1) with t innovations of 6 degrees of freedom. */
export function simulateReturns(count, seed = 1, { omega = 0.02, alpha = 0.08, beta = 0.9 } = {}) {
  const normal = normalSource(seed);
  let variance = 1;
  return new Float64Array(count).map(() => {
    let chiSquare = 0;
    for (let i = 0; i < 6; i++) chiSquare += normal() ** 2;
    const shock = Math.sqrt((4 * variance) / chiSquare) * normal();
    variance = omega + alpha * shock * shock + beta * variance;
    return 0.03 + shock;
  });
}

/** Days of 30 normal steps under a wandering volatility, as percent log returns and distances from the close before. */
export function simulateDays(count, seed = 1) {
  const normal = normalSource(seed);
  const [returns, highs, lows] = [0, 1, 2].map(() => new Float64Array(count));
  for (let t = 0, logVolatility = 0; t < count; t++) {
    for (let step = 0; step < 30; step++) {
      returns[t] += (Math.exp(logVolatility) * normal()) / Math.sqrt(30);
      [highs[t], lows[t]] = [Math.max(highs[t], returns[t]), Math.min(lows[t], returns[t])];
    }
    logVolatility = 0.97 * logVolatility + 0.1 * normal();
  }
  return { returns, highs, lows, ranges: highs.map((high, t) => high - lows[t]) };
}

/** Such days as a CSV of open, high, low and close. */
export function rangeCsv({ returns, highs, lows }) {
  let close = 100;
  const rows = Array.from(returns, (value, t) => {
    const prices = [0, highs[t], lows[t], value].map((each) => close * Math.exp(each / 100));
    close = prices[3];
    return `${weekday(t + 1)},${prices}\n`;
  });
  return `Date,Open,High,Low,Close\n${weekday(0)},100,101,99,100\n${rows.join('')}`;
}

/** The i-th weekday from Monday 2001-01-01, as an ISO date. */
export const weekday = (i) =>
  new Date(Date.UTC(2001, 0, 1 + i + 2 * Math.floor(i / 5))).toISOString().slice(0, 10);

/** A CSV of prices from 100, with a column for each named series of percent log returns. */
export function priceCsv(series, first = 100) {
  const prices = Object.values(series).map((returns) => {
    let total = 0;
    return [0, ...returns].map((value) => (first * Math.exp((total += value) / 100)).toPrecision(10));
  });
  const names = Object.keys(series).map((name) => `"${name.replaceAll('"', '""')}"`);
  return `date,${names}\n${prices[0].map((_, t) => `${weekday(t)},${prices.map((column) => column[t])}\n`).join('')}`;
}

/** A CSV of one column, on weekdays. */
export const columnCsv = (name, values) =>
  `date,"${name}"\n${Array.from(values, (value, t) => `${weekday(t)},${value}\n`).join('')}`;

export function runningTotal(values) {
  let total = 0;
  return values.map((value) => (total += value));
}
