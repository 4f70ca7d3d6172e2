// The inputs that the outside programs and the tests share.
import { readFileSync } from 'node:fs';
import { SAMPLE } from '../sample.js';
import { simulateReturns, whiteNoise } from '../testing/markets.js';

const rows = readFileSync(SAMPLE, 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(',').map(Number));
const closes = rows.map((row) => row[5]);

/** The S&P 500's percent log returns, 2000 to 2020. */
export const market = Float64Array.from(closes.slice(1), (close, t) => 100 * Math.log(close / closes[t]));

/** Its true ranges, likewise. */
export const marketRanges = Float64Array.from(
  rows.slice(1),
  ([, , high, low], t) => 100 * Math.log(Math.max(high, closes[t]) / Math.min(low, closes[t])),
);

export const returns = simulateReturns(600, 11);
export const tied = returns.map((value) => Math.round(4 * value) / 4);
export const partner = whiteNoise(600, 12).map((z, t) => z + 0.8 * returns[t]);
export const skewed = whiteNoise(600, 13).map((z, t) => z + 1.5 * Math.abs(partner[t] - 0.8 * returns[t]));

/** A sluggish 95% VaR and ES for `market`, from the last 60 days' root mean square. */
export const record = (() => {
  const volatility = market
    .slice(60)
    .map((_, t) => Math.hypot(...market.subarray(t, t + 60)) / Math.sqrt(60));
  return {
    returns: market.slice(60),
    volatility,
    valueAtRisk: volatility.map((s) => 1.645 * s),
    expectedShortfall: volatility.map((s) => 2.063 * s),
  };
})();
