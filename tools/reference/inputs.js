// The inputs that the outside programs and the tests share.
import { readFileSync } from 'node:fs';
import { SAMPLE } from '../sample.js';
import { simulateReturns, whiteNoise } from '../testing/markets.js';
import { simulateCorrelated } from '../testing/moving-correlations.js';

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
export const correlated = simulateCorrelated(4, 800, 14, { a: 0.03, b: 0.88, g: 0.08, nu: 7 });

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

/** The daily quantile losses of 95% VaRs for the last 1,500 days of `market`, from exponential averages of several decays. */
export const rivalLosses = [0.8, 0.88, 0.92, 0.95, 0.97, 0.985, 0.995].map((decay) => {
  let variance = 1;
  const losses = market.map((value) => {
    const excess = -value - 1.645 * Math.sqrt(variance);
    variance = decay * variance + (1 - decay) * value * value;
    return excess * (excess > 0 ? 0.95 : -0.05);
  });
  return losses.slice(-1500);
});
