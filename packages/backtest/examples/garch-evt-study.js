// Spałek's study of GARCH with extreme-value tails, on each series of your own file: node garch-evt-study.js prices.csv
import { readFileSync } from 'node:fs';
import { backtest } from '@tailrisk/backtest';
import { readAllSeries, toReturns } from '@tailrisk/series';

for (const series of await readAllSeries(readFileSync(process.argv[2]))) {
  if ('error' in series) throw series.error;
  const { name, returns } = toReturns(series);
  // The study's window, with a tenth of it in the tail. A short series gets a shorter one.
  const window = returns.length > 1100 ? 1000 : Math.floor(returns.length / 2);
  const study = backtest(returns, { window, levels: [0.95, 0.99, 0.995] });

  console.log(`${name}: ${study.forecasts} forecasts from a window of ${window}, refitted daily`);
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
}
