import type { Notice, Side, Warned } from '@tailrisk/core-stats';
import { notice, warn } from '@tailrisk/core-stats/checks';
import { type Evidence, findImplausible, nameLikelyCause } from '@tailrisk/core-stats/internal';
import { groups } from 'd3-array';
import type { Failure } from './filtered.js';
import type { Figures } from './forecaster.js';

/**
 * One method at one level. Element i of each array is the forecast for `returns[window + i]`, or over a longer
 * `horizon` for the sum of that many returns from `returns[window + i·horizon]` on. A day below is then a period.
 */
export interface RollingForecast extends Warned {
  method: string;
  level: number;
  side: Side;
  horizon: number;
  /** The returns before the first that is forecast. */
  window: number;
  /** NaN only on the days listed in `failures`. */
  valueAtRisk: Float64Array;
  expectedShortfall: Float64Array;
  /** The filter's volatility forecast for one day, or a blend's mean of them; null without a filter. A method's levels share this array and the next. */
  volatility: Float64Array | null;
  /** The filter's log-likelihood at its latest fit; null unless it is one GARCH filter. */
  logLikelihood: Float64Array | null;
  failures: { index: number; reason: string }[];
  /** Forecasts from a fit on a parameter's bound. They are usable. */
  boundaryWindows: number;
  /** The days whose VaR or ES is far outside what their window's losses support. The figures are left as they are. */
  implausibleDays: number[];
}

/** One method's record as plain data, which can cross from a thread. */
export interface RolledMethod {
  name: string;
  /** One per level. */
  rows: RollingForecast[];
  /** The same rows by the square root of time; none for one day. */
  scaledRows: RollingForecast[];
  /** What is wrong with the data, and with the method's forecasts. */
  aboutData: Notice[];
  faults: Notice[];
  /** Each with the days on which it held, such as "auto on 3 days". */
  doubts: { doubt: Notice; name: string; days: string }[];
}

export interface LedgerTerms extends Pick<RollingForecast, 'method' | 'side' | 'horizon' | 'window'> {
  levels: readonly number[];
  days: number;
  hasVolatility: boolean;
  hasLikelihood?: boolean;
}

/** Each doubt once, with all the methods that it holds for. */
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
  /** By their messages: the days on which each held, and the last of them. */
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

  /** `window` holds the returns behind the forecast, and `evidence` what they have seen. */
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

  /** Such as "on 3 days". */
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
