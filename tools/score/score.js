// `npm run score [-- [--presets | --horizon DAYS] [FOLDER]]`. docs/forecasting.md defines the score.
import { parseArgs } from 'node:util';
import { ALL_METHODS, compareForecasts } from '@tailrisk/backtest';
import { printHeader, printRow } from '../bench/harness.js';
import { printHorizon } from './horizon.js';
import { CELLS, FIRST_DAY, geometricMean, LEVELS, readMarkets } from './markets.js';
import { BASELINE, breachRate, forecastMarket, scoreOf } from './records.js';

/** A stretch of a market is scored only if it has this many days. */
const MIN_DAYS = 250;

const { values: flags, positionals } = parseArgs({
  options: { presets: { type: 'boolean' }, horizon: { type: 'string' } },
  allowPositionals: true,
});
const markets = await readMarkets(positionals[0]);
const percent = (share) => `${(100 * share).toFixed(2)}%`;
const overall = (scores) => (scores.length > 0 ? geometricMean(scores).toFixed(3) : '');

function printAuto() {
  const baselines = markets.map((market) => forecastMarket(market, BASELINE));
  const parts = ['Estimated on', 'Other markets', 'Later years'];
  const labels = ['Window', 'Ranges', 'Score', ...parts, 'Breaches at 99%', 'Better on', 'Worst market'];
  printHeader(`auto on ${markets.length} markets, long`, ...labels);
  for (const cell of CELLS) {
    const records = markets.map((market) => forecastMarket(market, { methods: ['auto'], ...cell }));
    const scoresOver = (span) =>
      markets.flatMap((market, m) => {
        const [from, to] = span(market).map((day) => Math.max(0, day - FIRST_DAY));
        return to - from >= MIN_DAYS ? scoreOf(records[m], baselines[m], from, to) : [];
      });
    const scores = records.map((rows, m) => scoreOf(rows, baselines[m]));
    printRow(
      cell.window.toLocaleString('en-US'),
      cell.hasRanges ? 'Yes' : 'No',
      geometricMean(scores).toFixed(4),
      overall(scoresOver(({ isHeldOut, earlyDays }) => [0, isHeldOut ? 0 : earlyDays])),
      overall(scoresOver(({ isHeldOut, returns }) => [0, isHeldOut ? returns.length : 0])),
      overall(scoresOver(({ earlyDays, returns }) => [earlyDays, returns.length])),
      percent(breachRate(records.map((rows) => rows.at(-1)))),
      scores.filter((score) => score < 1).length,
      Math.max(...scores).toFixed(3),
    );
  }
}

function printPresets(side) {
  const records = markets.map((market) => {
    const rows = forecastMarket(market, { methods: ALL_METHODS, side, window: 1000, hasRanges: true });
    const { results } = compareForecasts(rows[0].returns, rows);
    return rows.map((row, i) => ({ ...row, holds: results[i].verdict === 'no evidence against' }));
  });
  const rowsOf = (name) => records.map((rows) => rows.filter(({ method }) => method === name));
  const baselines = rowsOf(BASELINE.methods[0]);
  const labels = ['Method', 'Score', 'Breaches at 95%', 'Holds', 'Breaches at 99%', 'Holds'];
  printHeader(`Every preset on ${markets.length} markets, ${side}`, ...labels);
  for (const name of ALL_METHODS) {
    const own = rowsOf(name);
    const atLevels = [0.95, 0.99].flatMap((level) => {
      const rows = own.map((each) => each[LEVELS.indexOf(level)]);
      return [percent(breachRate(rows)), rows.filter(({ holds }) => holds).length];
    });
    printRow(`\`${name}\``, overall(own.map((rows, m) => scoreOf(rows, baselines[m]))), ...atLevels);
  }
}

if (flags.presets) for (const side of ['long', 'short']) printPresets(side);
else if (flags.horizon)
  for (const side of ['long', 'short']) printHorizon(markets, Number(flags.horizon), side);
else printAuto();
