// Spałek's study of GARCH with extreme-value tails, on your own prices: node garch-evt-study.js prices.csv
import { readFileSync } from 'node:fs';
import { backtest } from '@tailrisk/backtest';
import { readSeries, toReturns } from '@tailrisk/series';

const { returns } = toReturns(await readSeries(readFileSync(process.argv[2])));
const study = backtest(returns, { window: 1000, tailSize: 100, levels: [0.95, 0.99, 0.995] });

console.log(`${study.forecasts} forecasts, refitted daily`);
console.table(
  study.results.map(({ method, level, exceedances, expectedExceedances, kupiec, lopez, verdict }) => ({
    method,
    level,
    exceedances,
    expected: expectedExceedances.toFixed(1),
    'Kupiec p': kupiec.pValue.toFixed(4),
    Lopez: lopez.toFixed(5),
    verdict,
  })),
);
