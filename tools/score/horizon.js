// `npm run score -- --horizon DAYS`: simulated forecasts of several days beside the square-root-of-time rule.
import { backtest } from '@tailrisk/backtest';
import { printHeader, printRow } from '../bench/harness.js';
import { geometricMean, LEVELS } from './markets.js';
import { BASELINE } from './records.js';

const METHODS = ['auto', ...BASELINE.methods, 'gjr-skew-t'];

const total = (results, field) => results.reduce((sum, result) => sum + result[field], 0);
const rateOf = (results) =>
  `${((100 * total(results, 'exceedances')) / total(results, 'observations')).toFixed(2)}%`;

export function printHorizon(markets, horizon, side) {
  const records = markets.map(({ returns, ranges }) =>
    backtest(returns, { methods: METHODS, levels: LEVELS, horizon, side, ranges, replications: 200 }),
  );
  const resultsOf = (name, kind) =>
    records.flatMap((record) => record[kind].filter(({ method }) => method === name));
  const baseline = resultsOf(BASELINE.methods[0], 'results');
  const levels = LEVELS.map((level) => `Breaches at ${100 * level}%`);
  printHeader(`${horizon} days on ${markets.length} markets, ${side}`, 'Method', 'Score', ...levels);
  for (const name of METHODS) {
    for (const kind of ['results', 'squareRootOfTime']) {
      const results = resultsOf(name, kind);
      printRow(
        `\`${name}\`${kind === 'results' ? '' : ` × √${horizon}`}`,
        geometricMean(results.map(({ quantileLoss }, i) => quantileLoss / baseline[i].quantileLoss)).toFixed(
          3,
        ),
        ...LEVELS.map((level) => rateOf(results.filter((result) => result.level === level))),
      );
    }
  }
}
