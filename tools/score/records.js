import { rollingForecasts } from '@tailrisk/backtest';
import { daysFor, FIRST_DAY, geometricMean, LEVELS, quantileLoss } from './markets.js';

export const BASELINE = { methods: ['garch-evt-t'], window: 1000, hasRanges: false };

/** One market's forecasts from FIRST_DAY on: a row per method and level, with the returns and the daily quantile losses. */
export function forecastMarket(market, { methods, side = 'long', refitEvery, ...cell }) {
  const { returns, ranges } = daysFor(market, cell);
  const outcomes = market.returns.subarray(FIRST_DAY);
  const losses = side === 'long' ? outcomes.map((value) => -value) : outcomes;
  return rollingForecasts(returns, {
    methods,
    side,
    refitEvery,
    ranges,
    window: cell.window,
    levels: LEVELS,
  }).map((row) => ({
    ...row,
    returns: outcomes,
    losses,
    daily: losses.map((loss, t) => quantileLoss(loss, row.valueAtRisk[t], row.level)),
  }));
}

/** The geometric mean, over the levels, of one method's loss over the baseline's, on the days that both forecast. */
export function scoreOf(rows, baseline, from = 0, to = Infinity) {
  return geometricMean(
    rows.map(({ daily }, i) => {
      let [ours, theirs] = [0, 0];
      for (let t = from; t < Math.min(to, daily.length); t++) {
        if (Number.isNaN(daily[t] + baseline[i].daily[t])) continue;
        ours += daily[t];
        theirs += baseline[i].daily[t];
      }
      return ours / theirs;
    }),
  );
}

/** The share of days with a breach, over rows of one level from several markets. */
export function breachRate(rows) {
  const breaches = rows.flatMap(
    ({ losses, valueAtRisk }) => losses.filter((loss, t) => loss > valueAtRisk[t]).length,
  );
  const days = rows.map(({ losses, failures }) => losses.length - failures.length);
  return breaches.reduce((a, b) => a + b) / days.reduce((a, b) => a + b);
}
