// `npm run verdict [-- RUNS]`: the verdict's size and power, and the coverage of its intervals, by simulation.
import { evaluateForecasts } from '@tailrisk/backtest';
import { printHeader, printRow } from './bench/harness.js';
import { flatten, LAWS, rescale, trueRecord } from './testing/true-forecasts.js';

const RUNS = Number(process.argv[2] ?? 4000);
const DAYS = [250, 500, 1000, 2500, 5000];
const LEVELS = [0.95, 0.975, 0.99, 0.995];

const percent = (share) => `${(100 * share).toFixed(1)}%`;
const shareOf = (results, holds) => results.filter(holds).length / results.length;
const rejected = (results) => shareOf(results, ({ severity }) => severity !== null);
const span = (shares) => `${percent(Math.min(...shares))} to ${percent(Math.max(...shares))}`;

let seed = 0;
const evaluate = (cell, spoil = (record) => record, runs = RUNS) =>
  Array.from({ length: runs }, () =>
    evaluateForecasts(spoil(trueRecord({ ...cell, seed: ++seed })), { seed }),
  );

const covered = { 'Breach rate': [], 'Factor on VaR': [], 'Factor on ES': [] };
function noteCoverage(results, level) {
  const cover = (name, truth, intervalOf) => {
    const intervals = results.map(intervalOf).filter(Boolean);
    if (intervals.length > 0)
      covered[name].push(
        shareOf(intervals, ({ lower, upper }) => lower <= truth && truth <= (upper ?? Infinity)),
      );
  };
  cover('Breach rate', 1 - level, ({ breachRate }) => breachRate);
  cover('Factor on VaR', 1, ({ scale }) => scale.valueAtRisk);
  cover('Factor on ES', 1, ({ scale }) => scale.expectedShortfall);
}

printHeader(`True forecasts rejected, of ${RUNS}: normal, then t4`, 'Days', ...LEVELS.map(percent));
for (const days of DAYS) {
  const cells = LEVELS.map((level) =>
    [LAWS.normal, LAWS.t4].map((law) => {
      const results = evaluate({ days, level, law });
      noteCoverage(results, level);
      return percent(rejected(results));
    }),
  );
  printRow(days.toLocaleString('en-US'), ...cells.map((pair) => pair.join(', ')));
}

printHeader('Faults caught in 1,500 days at 95%', 'Fault', ...Object.keys(LAWS));
for (const [fault, spoil, runs] of [
  ['VaR and ES a tenth too low', (record) => rescale(record, 0.9), RUNS],
  ['VaR a tenth too low, without ES', (record) => ({ ...rescale(record, 0.9), expectedShortfall: null })],
  ['None, without ES', (record) => ({ ...record, expectedShortfall: null })],
  ['VaR and ES a fifth too high', (record) => rescale(record, 1.2)],
  ['ES alone 15% too low', (record) => rescale(record, 1, 0.85)],
  ['One VaR for all days', flatten],
]) {
  const caught = Object.values(LAWS).map((law) =>
    rejected(evaluate({ days: 1500, level: 0.95, law }, spoil, runs ?? RUNS / 4)),
  );
  printRow(fault, ...caught.map(percent));
}

printHeader('Coverage of the 95% intervals, over the first table', 'Interval', 'Covers the truth');
for (const [name, shares] of Object.entries(covered)) printRow(name, span(shares));
