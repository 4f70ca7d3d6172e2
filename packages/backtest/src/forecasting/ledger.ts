import type { Side } from '@tailrisk/core-stats';
import { type Evidence, findImplausible, nameLikelyCause } from '@tailrisk/core-stats/internal';
import type { DayForecast } from './forecaster.js';
import type { ResolvedMethod } from './methods.js';
import type { Plan } from './plan.js';
import type { Window } from './window.js';

/**
 * One method at one level. Element i of each array is the forecast for `returns[window + i]`, or over a longer
 * `horizon` for the sum of that many returns from `returns[window + i·horizon]` on. A day below is then a period.
 */
export interface RollingForecast {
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
  warnings: string[];
}

/** What a ledger holds, as plain data that can cross from a thread. */
export interface Entries {
  rows: RollingForecast[];
  warnings: Map<string, number>;
  firstFault: string;
}

/** One method's rows, filled a day at a time. */
export class Ledger {
  #rows: RollingForecast[];
  /** The days on which each warning held. */
  warnings = new Map<string, number>();
  /** What was wrong with the first implausible forecast, and why. */
  #firstFault = '';

  constructor(
    { name, members }: ResolvedMethod,
    { levels, side, window }: Plan,
    days: number,
    horizon: number,
  ) {
    const blank = (): Float64Array => new Float64Array(days).fill(NaN);
    const filters = members.map((member) => ('filter' in member ? member.filter : undefined));
    const volatility = filters.every((filter) => filter?.hasVolatility) ? blank() : null;
    const logLikelihood = filters.length === 1 && filters[0]?.hasLikelihood ? blank() : null;
    this.#rows = levels.map((level) => ({
      method: name,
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
  }

  get entries(): Entries {
    return { rows: this.#rows, warnings: this.warnings, firstFault: this.#firstFault };
  }

  set entries({ rows, warnings, firstFault }: Entries) {
    [this.#rows, this.warnings, this.#firstFault] = [rows, warnings, firstFault];
  }

  record(index: number, forecast: DayForecast | string, window: Window, evidence: Evidence): void {
    const rows = this.#rows;
    if (typeof forecast === 'string') {
      for (const { failures } of rows) failures.push({ index, reason: forecast });
      return;
    }
    for (let i = 0; i < rows.length; i++) {
      rows[i].valueAtRisk[index] = forecast.risks[i].valueAtRisk;
      rows[i].expectedShortfall[index] = forecast.risks[i].expectedShortfall;
      rows[i].boundaryWindows += Number(forecast.isOnBound);
      const { level, horizon } = rows[i];
      const fault =
        (forecast.firstDay && findImplausible(forecast.firstDay[i], evidence, level)) ??
        findImplausible(forecast.risks[i], evidence, level, horizon);
      if (fault === undefined) continue;
      rows[i].implausibleDays.push(index);
      this.#firstFault ||= `${fault}. ${nameLikelyCause(window.returns)}`;
    }
    if (rows[0].volatility) rows[0].volatility[index] = forecast.volatility;
    if (rows[0].logLikelihood) rows[0].logLikelihood[index] = forecast.logLikelihood;
    for (const warning of forecast.warnings)
      this.warnings.set(warning, (this.warnings.get(warning) ?? 0) + 1);
  }

  finish(aboutData: string[]): RollingForecast[] {
    const doubts = [...this.warnings].map(([clause, days]) => describeDoubt(clause, [[this, days]]));
    return this.#rows.map((row) => ({
      ...row,
      warnings: [...aboutData, ...this.#warnAbout(row), ...doubts],
    }));
  }

  get faults(): string[] {
    return this.#rows.flatMap((row) => this.#warnAbout(row));
  }

  get name(): string {
    return this.#rows[0].method;
  }

  /** Such as "on 3 days". */
  during(count: number): string {
    return `${this.#rows[0].horizon > 1 ? `in ${count} period` : `on ${count} day`}${count === 1 ? '' : 's'}`;
  }

  #warnAbout({ method, level, failures, expectedShortfall, implausibleDays }: RollingForecast): string[] {
    const warnings = [];
    if (failures.length > 0)
      warnings.push(`${method} has no forecast ${this.during(failures.length)}: ${failures[0].reason}.`);
    const infinite = expectedShortfall.reduce((count, value) => count + Number(value === Infinity), 0);
    if (infinite > 0)
      warnings.push(`${method} has an infinite ES ${this.during(infinite)}: the fitted tail has no mean.`);
    if (implausibleDays.length > 0)
      warnings.push(
        `${method} at ${level} is implausible ${this.during(implausibleDays.length)} of the past: ${this.#firstFault}`,
      );
    return warnings;
  }
}

function describeDoubt(clause: string, counts: [Ledger, days: number][]): string {
  return `In past windows, ${clause}: ${counts.map(([ledger, days]) => `${ledger.name} ${ledger.during(days)}`).join(', ')}.`;
}

/** Each doubt once, with all the methods that it holds for. */
export function gatherDoubts(ledgers: Ledger[]): string[] {
  const clauses = new Set(ledgers.flatMap(({ warnings }) => [...warnings.keys()]));
  return [...clauses].map((clause) =>
    describeDoubt(
      clause,
      ledgers
        .filter(({ warnings }) => warnings.has(clause))
        .map((ledger) => [ledger, ledger.warnings.get(clause) ?? 0]),
    ),
  );
}
