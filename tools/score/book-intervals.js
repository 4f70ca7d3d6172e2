// `node tools/score/book-intervals.js [RUNS]`: how often a book's interval holds its true VaR. docs/forecasting.md has the figures.
import { analyze } from '@tailrisk/analysis';
import { printHeader, printRow } from '../bench/harness.js';
import { toSeries, worth } from '../testing/books.js';
import { normalSource } from '../testing/markets.js';
import { LAWS } from '../testing/true-forecasts.js';

const RUNS = Number(process.argv[2] ?? 200);
const CORRELATION = 0.4;
const BOOKS = { Long: [0.25, 0.25, 0.25, 0.25], Hedged: [0.3, 0.2, -0.25, -0.25] };

/** GARCH(1,1) assets with joint t6 shocks, and each one's volatility for the next day. */
function simulate(assets, seed) {
  const normal = normalSource(seed);
  const [returns, variances] = [Array.from({ length: assets }, () => []), Array(assets).fill(1)];
  for (let t = 0; t < 1100; t++) {
    const [chiSquare, common] = [Math.hypot(...Array.from({ length: 6 }, normal)) ** 2, normal()];
    variances.forEach((variance, j) => {
      const news = Math.sqrt(CORRELATION) * common + Math.sqrt(1 - CORRELATION) * normal();
      returns[j].push(Math.sqrt((4 * variance) / chiSquare) * news);
      variances[j] = 0.02 + 0.08 * returns[j][t] ** 2 + 0.9 * variance;
    });
  }
  return {
    series: returns.map((own, j) => toSeries(String(j), own)),
    volatilities: variances.map(Math.sqrt),
  };
}

printHeader(`90% intervals of the 99% VaR, in ${RUNS} runs`, 'Book', 'Holds VaR', 'Truth above');
for (const [name, weights] of Object.entries(BOOKS)) {
  let [holds, above] = [0, 0];
  for (let run = 0; run < RUNS; run++) {
    const { series, volatilities } = simulate(weights.length, 1000 + run);
    const sizes = weights.map((weight, j) => weight * volatilities[j]);
    const variance =
      CORRELATION * sizes.reduce((a, b) => a + b) ** 2 + (1 - CORRELATION) * Math.hypot(...sizes) ** 2;
    const truth = Math.sqrt(variance) * LAWS.t6.upperQuantile(0.01);
    const options = { book: worth(weights), methods: ['auto'], window: 1000 };
    const { forecasts } = await analyze(series, options, { history: {}, assets: {}, stress: {} });
    const { lower, upper } = forecasts.next.data[0].interval.valueAtRisk;
    [holds, above] = [holds + (lower <= truth && truth <= upper), above + (truth > upper)];
  }
  printRow(name, ...[holds, above].map((count) => `${((100 * count) / RUNS).toFixed(0)}%`));
}
