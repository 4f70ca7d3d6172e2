// `node tools/score/guard.js [FOLDER]`: every preset on every market, and how often a forecast fails or is flagged.
import { ALL_METHODS, rollingForecasts } from '@tailrisk/backtest';
import { findImplausible, gatherEvidence } from '@tailrisk/core-stats/internal';
import { printHeader, printRow } from '../bench/harness.js';
import { readMarkets } from './markets.js';

const markets = await readMarkets(process.argv[2]);
const labels = [
  'Window',
  'Refit every',
  'Forecasts',
  'Failed',
  'Flagged for ES',
  'Flagged for VaR',
  'Flagged in auto',
];
printHeader(`The guard on ${markets.length} markets, long, at 95% and 99%`, ...labels);
for (const window of [1000, 250]) {
  for (const refitEvery of [1, 5]) {
    const counts = { forecasts: 0, failed: 0, shortfall: 0, valueAtRisk: 0, auto: 0 };
    for (const { returns, ranges } of markets) {
      for (const row of rollingForecasts(returns, {
        methods: ALL_METHODS,
        ranges,
        window,
        refitEvery,
        levels: [0.95, 0.99],
      })) {
        counts.forecasts += row.valueAtRisk.length;
        counts.failed += row.failures.length;
        for (const day of row.implausibleDays) {
          const evidence = gatherEvidence(returns.subarray(day, day + window), 'long');
          const isVarOff = findImplausible(
            { valueAtRisk: row.valueAtRisk[day], expectedShortfall: 0 },
            evidence,
            row.level,
          );
          counts[isVarOff ? 'valueAtRisk' : 'shortfall']++;
        }
        if (row.method === 'auto') counts.auto += row.implausibleDays.length;
      }
    }
    printRow(...[window, refitEvery, ...Object.values(counts)].map((count) => count.toLocaleString('en-US')));
  }
}
