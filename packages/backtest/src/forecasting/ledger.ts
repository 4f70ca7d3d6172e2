import type { Notice, Side, Warned } from '@tailrisk/core-stats';
import { notice, warn } from '@tailrisk/core-stats/checks';
import { type Evidence, findImplausible, nameLikelyCause } from '@tailrisk/core-stats/internal';
import { groups } from 'd3-array';
import type { Failure } from './filtered.js';
import type { Figures } from './forecaster.js';

/**
 * One method at one level. Element i of each array is the forecast for `returns[window + i]`. With a longer
 * `horizon`, it is for the sum of `horizon` returns from `returns[window + i·horizon]` on, and "day" in the fields
 * below means one such period.
 */
export interface RollingForecast extends Warned {
  method: string;
  level: number;
  side: Side;
  horizon: number;
  /** The number of returns before the first return that is forecast. */
  window: number;
  /** NaN only on the days listed in `failures`. */
  valueAtRisk: Float64Array;
  expectedShortfall: Float64Array;
  /**
   * The filter's one-day volatility forecast, or for a blend the weighted mean of its members'.
   * Null without a filter. All levels of a method share this array, and the `logLikelihood` array.
   */
  volatility: Float64Array | null;
  /** The filter's log-likelihood at its latest fit. Null unless the method has a single GARCH filter and no other. */
  logLikelihood: Float64Array | null;
  failures: { index: number; reason: string }[];
  /** The number of forecasts whose fit had a parameter on its bound. Such forecasts are usable. */
  boundaryWindows: number;
  /** The days whose VaR or ES is far outside what their window's losses support. The figures are left as they are. */
  implausibleDays: number[];
}

/** One method's record as plain data, so that it can be sent between threads. */
export interface RolledMethod {
  name: string;
  /** One per level. */
  rows: RollingForecast[];
  /** The rows that the square-root-of-time rule gives, one per level. Empty for a horizon of one day. */
  scaledRows: RollingForecast[];
  /** `aboutData` warns about the data, and `faults` about the method's forecasts. */
  aboutData: Notice[];
  faults: Notice[];
  /** Warnings about the fits, each with the method's name and a phrase such as "auto on 3 days". */
  doubts: { doubt: Notice; name: string; days: string }[];
}

export interface LedgerTerms extends Pick<RollingForecast, 'method' | 'side' | 'horizon' | 'window'> {
  levels: readonly number[];
  days: number;
  hasVolatility: boolean;
  hasLikelihood?: boolean;
}

/** Merges doubts with the same message into one warning, which names all the methods concerned. */
export const gatherDoubts = (doubts: RolledMethod['doubts']): Notice[] =>
  groups(doubts, ({ doubt }) => doubt.message).map(([clause, each]) =>
    notice(
      each[0].doubt.code,
      `In past windows, ${clause}: ${each.map(({ days }) => days).join(', ')}.`,
      each.map(({ name }) => name),
    ),
  );

/** The rule of thumb: one day's VaR and ES times the square root of the horizon. */
function bySquareRoot(period: Figures, horizon: number): Figures {
  const root = Math.sqrt(horizon);
  const risks = (period.firstDay ?? []).map(({ valueAtRisk, expectedShortfall }) => ({
    valueAtRisk: root * valueAtRisk,
    expectedShortfall: root * expectedShortfall,
  }));
  return { ...period, risks };
}

/** One method's rows, filled a day at a time. */
export class Ledger {
  readonly #rows: RollingForecast[];
  readonly #scaled: Ledger | undefined;
  /** For each doubt, keyed by its message: the number of days on which it applied, and the last such day. */
  readonly #doubts = new Map<string, { doubt: Notice; count: number; last: number }>();
  /** What was wrong with the first implausible forecast, and why. */
  #firstFault = '';

  constructor(terms: LedgerTerms, isScaled = false) {
    const { method, levels, side, horizon, window, days } = terms;
    const blank = (): Float64Array => new Float64Array(days).fill(NaN);
    const [volatility, logLikelihood] = [terms.hasVolatility, terms.hasLikelihood].map((has) =>
      has ? blank() : null,
    );
    this.#rows = levels.map((level) => ({
      method,
      level,
      side,
      horizon,
      window,
      valueAtRisk: blank(),
      expectedShortfall: blank(),
      volatility,
      logLikelihood,
      failures: [],
      boundaryWindows: 0,
      implausibleDays: [],
      warnings: [],
    }));
    this.#scaled = horizon > 1 && !isScaled ? new Ledger(terms, true) : undefined;
  }

  /**
   * Stores one day's forecast.
   * `window` holds the returns behind it, and `evidence` is their summary for the plausibility check.
   */
  record(index: number, forecast: Figures | Failure, window: Float64Array, evidence: Evidence): void {
    const rows = this.#rows;
    this.#scaled?.record(
      index,
      typeof forecast === 'string' ? forecast : bySquareRoot(forecast, rows[0].horizon),
      window,
      evidence,
    );
    if (typeof forecast === 'string') {
      for (const { failures } of rows) failures.push({ index, reason: forecast });
      return;
    }
    for (let i = 0; i < rows.length; i++) {
      rows[i].valueAtRisk[index] = forecast.risks[i].valueAtRisk;
      rows[i].expectedShortfall[index] = forecast.risks[i].expectedShortfall;
      rows[i].boundaryWindows += forecast.isOnBound ? 1 : 0;
      const { level, horizon } = rows[i];
      const fault =
        (forecast.firstDay && findImplausible(forecast.firstDay[i], evidence, level)) ??
        findImplausible(forecast.risks[i], evidence, level, horizon);
      if (fault === undefined) continue;
      rows[i].implausibleDays.push(index);
      this.#firstFault ||= `${fault}. ${nameLikelyCause(window)}`;
    }
    if (rows[0].volatility) rows[0].volatility[index] = forecast.volatility;
    if (rows[0].logLikelihood) rows[0].logLikelihood[index] = forecast.logLikelihood ?? NaN;
    for (const doubt of forecast.doubts) {
      const { count = 0, last } = this.#doubts.get(doubt.message) ?? {};
      if (last !== index) this.#doubts.set(doubt.message, { doubt, count: count + 1, last: index });
    }
  }

  finish(aboutData: Notice[]): RolledMethod {
    const [{ method: name }] = this.#rows;
    const doubts = [...this.#doubts.values()].map(({ doubt, count }) => ({
      doubt,
      name,
      days: `${name} ${this.#during(count)}`,
    }));
    const faults = this.#rows.map((row) => this.#warnAbout(row));
    const rows = this.#rows.map((row, i) => ({
      ...row,
      ...warn([...aboutData, ...faults[i], ...gatherDoubts(doubts)]),
    }));
    return {
      name,
      rows,
      scaledRows: this.#scaled?.finish(aboutData).rows ?? [],
      aboutData,
      faults: faults.flat(),
      doubts,
    };
  }

  /** A count of days or periods as a phrase, such as "on 3 days". */
  #during(count: number): string {
    return `${this.#rows[0].horizon > 1 ? `in ${count} period` : `on ${count} day`}${count === 1 ? '' : 's'}`;
  }

  #warnAbout({ method, level, failures, expectedShortfall, implausibleDays }: RollingForecast): Notice[] {
    const infinite = expectedShortfall.reduce((count, value) => count + Number(value === Infinity), 0);
    const say = (count: number, code: Notice['code'], word: (during: string) => string): Notice[] =>
      count > 0 ? [notice(code, `${method} ${word(this.#during(count))}`, [method])] : [];
    return [
      ...say(failures.length, 'NO_FORECAST', (during) => `has no forecast ${during}: ${failures[0].reason}.`),
      ...say(
        infinite,
        'INFINITE_SHORTFALL',
        (during) => `has an infinite ES ${during}: the fitted tail has no mean.`,
      ),
      ...say(
        implausibleDays.length,
        'IMPLAUSIBLE',
        (during) => `at ${level} is implausible ${during} of the past: ${this.#firstFault}`,
      ),
    ];
  }
}
