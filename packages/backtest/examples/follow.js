// Follows a file of prices across restarts: `node follow.js prices.csv [state.json]`.
// The first run fits a forecaster. Each later run takes in only the days that are new.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { fitForecaster, forecasterLaw, forecasterRisk, updateForecaster } from '@tailrisk/backtest';
import { readCsv, toReturns } from '@tailrisk/series/csv';

const [file, saved] = process.argv.slice(2);
const { returns, ranges } = toReturns(readCsv(readFileSync(file, 'utf8')));

let state =
  saved && existsSync(saved) ? JSON.parse(readFileSync(saved, 'utf8')) : fitForecaster(returns, { ranges });
const known = state.days;
// The file is taken to grow only at its end.
for (let day = known; day < returns.length; day++)
  state = updateForecaster(state, returns[day], { range: ranges?.[day] });

if (saved) {
  writeFileSync(`${saved}.new`, JSON.stringify(state));
  renameSync(`${saved}.new`, saved);
}
const { valueAtRisk, expectedShortfall, warnings } = forecasterRisk(state, { level: 0.99 });
const chance = 100 * forecasterLaw(state).cdf(100 * Math.log(0.97));
console.log(
  `${state.days - known} new days. VaR ${valueAtRisk.toFixed(6)}%, ES ${expectedShortfall.toFixed(6)}%.`,
);
console.log(`The chance of losing more than 3% is ${chance.toFixed(2)}%.`, ...warnings);
