// Follows each series of a file across restarts: `node follow.js prices.csv [state.json]`.
// The first run fits a forecaster. Each later run takes in only the days that are new.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { fitForecaster, forecasterLaw, forecasterRisk, updateForecaster } from '@tailrisk/backtest';
import { readAllCsv, toReturns } from '@tailrisk/series/csv';

const [file, saved] = process.argv.slice(2);
const states = new Map(saved && existsSync(saved) ? JSON.parse(readFileSync(saved, 'utf8')) : []);

for (const series of readAllCsv(readFileSync(file, 'utf8'))) {
  if ('error' in series) throw series.error;
  const { name, returns, ranges } = toReturns(series);
  let state = states.get(name) ?? fitForecaster(returns, { ranges });
  const known = state.days;
  // The file is taken to grow only at its end.
  for (let day = known; day < returns.length; day++)
    state = updateForecaster(state, returns[day], { range: ranges?.[day] });
  states.set(name, state);

  const { valueAtRisk, expectedShortfall, warnings } = forecasterRisk(state, { level: 0.99 });
  const chance = 100 * forecasterLaw(state).cdf(100 * Math.log(0.97));
  console.log(
    `${name}: ${state.days - known} new days. VaR ${valueAtRisk.toFixed(6)}%, ES ${expectedShortfall.toFixed(6)}%.`,
  );
  console.log(`The chance of losing more than 3% is ${chance.toFixed(2)}%.`, ...warnings);
}

if (saved) {
  writeFileSync(`${saved}.new`, JSON.stringify([...states]));
  renameSync(`${saved}.new`, saved);
}
