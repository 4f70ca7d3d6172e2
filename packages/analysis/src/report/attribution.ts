// The headline's ES, split among the positions. docs/book-methods.md has the method.
import { type Method, nextForecasts } from '@tailrisk/backtest';
import { RiskError, type StopSignal } from '@tailrisk/core-stats';
import { throwIfAborted } from '@tailrisk/core-stats/checks';
import type { FactorKind } from '@tailrisk/scenarios';
import { groups, sum } from 'd3-array';
import { attemptAnything } from '../common/part.js';
import type { Forecasts } from '../forecast/forecasts.js';
import { chooseHeadline } from '../forecast/headline.js';
import { isOnScenarios } from '../forecast/on-scenarios.js';
import { nameOf } from '../forecast/settings.js';
import type { ForecastAnalysis } from '../forecast/types.js';
import { type Holdings, totalsOf } from '../portfolio/holdings.js';
import { returnsOver } from './subject.js';

/** Every figure is a share of the headline's ES. */
export interface Attribution {
  level: number;
  assets: {
    name: string;
    /** The position's share of the ES. The shares add up to 1, and a hedge has a negative share. */
    share: number;
    /** The ES that remains if only this position is sold for cash. Null if the method then has no forecast. */
    afterSale: number | null;
  }[];
  /** The shares by the positions' currency. Empty unless there is a book that names currencies. */
  currencies: { currency: string; share: number; ofExchangeRate: number }[];
  /** The shares by kind of factor. They add up to 1. */
  factors: { kind: FactorKind; share: number }[];
}

/** The ES with and without a position is simulated on the same paths, so few paths are enough for the ratio. */
const PATHS = 10_000;

/**
 * For a method that models the book's returns and has no scenarios: reruns the forecast without each position.
 * Returns, by position and level, the ES without the position divided by the ES with it.
 */
function rerunSales(
  holdings: Holdings,
  method: Method,
  { request }: Forecasts,
  signal: StopSignal | undefined,
): number[][] {
  const { weights, book } = holdings;
  const { window, levels, horizon } = request.terms;
  const columns = returnsOver(holdings, horizon);
  const total = totalsOf({ returns: columns, weights });
  const shortfallsOf = (returns: Float64Array, size: number): number[] => {
    throwIfAborted(signal);
    if (returns.every((value) => Math.abs(value) < 1e-9)) return levels.map(() => 0);
    const logs = returns
      .subarray(request.ofNext.expanding ? 0 : -window)
      .map((value) => 100 * Math.log1p(value / size / 100));
    const options = {
      ...request.ofNext,
      methods: [method],
      paths: PATHS,
      position: { value: size, units: 'percent-log-returns' } as const,
    };
    return (attemptAnything(() => nextForecasts(logs, options)).data ?? []).map(({ money, plausible }) =>
      plausible ? (money?.expectedShortfall ?? NaN) : NaN,
    );
  };
  const whole = shortfallsOf(total, 1);
  // The rest of a book is measured against its own smaller exposure, as a report on that rest alone would measure it.
  return columns.map((column, j) =>
    column.some((value) => weights[j] * value !== 0)
      ? shortfallsOf(
          total.map((value, t) => value - weights[j] * column[t]),
          book ? 1 - Math.abs(weights[j]) : 1,
        ).map((value, i) => value / whole[i])
      : levels.map(() => 1),
  );
}

/**
 * Returns one attribution per level that has a headline. If the headline's method has no scenarios, the shares come
 * from `auto`'s scenarios.
 */
export function attribute(
  holdings: Holdings,
  analysis: ForecastAnalysis,
  forecasts: Forecasts,
  signal?: StopSignal,
): Attribution[] {
  const reruns = new Map<Method, number[][]>();
  return analysis.levels.flatMap((level, i) => {
    const name = chooseHeadline(analysis, level)?.forecast.method;
    if (name === undefined) return [];
    const method = forecasts.methods.find((each) => nameOf(each) === name) ?? (name as Method);
    const {
      expectedShortfall: whole,
      contributions,
      ofExchangeRates,
      afterSale,
      ofFactors,
    } = forecasts.risksOf(isOnScenarios(method) ? method : 'auto')[i];
    if (!(whole > 0))
      throw new RiskError('FIT_FAILED', 'Even the worst days lose nothing, so there is nothing to split.');
    if (!isOnScenarios(method) && !reruns.has(method))
      reruns.set(method, rerunSales(holdings, method, forecasts, signal));
    const left = reruns.get(method)?.map((ratios) => ratios[i]) ?? afterSale.map((value) => value / whole);
    const shareOf = (parts: number[], own: number[]): number => sum(own, (j) => parts[j]) / whole;
    return {
      level,
      assets: holdings.names.map((each, j) => ({
        name: each,
        share: contributions[j] / whole,
        afterSale: Number.isFinite(left[j]) ? left[j] : null,
      })),
      currencies: groups(holdings.names.keys(), (j) => holdings.book?.positions[j].currency).flatMap(
        ([currency, own]) =>
          currency
            ? { currency, share: shareOf(contributions, own), ofExchangeRate: shareOf(ofExchangeRates, own) }
            : [],
      ),
      factors: ofFactors.map(({ kind, contribution }) => ({ kind, share: contribution / whole })),
    };
  });
}
