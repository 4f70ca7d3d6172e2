import type { ProgressListener, Side } from '@tailrisk/core-stats';
import {
  checkInteger,
  checkOptions,
  type Evidence,
  findImplausible,
  gatherEvidence,
  nameLikelyCause,
  toVaryingSample,
  warnAboutReturns,
} from '@tailrisk/core-stats/internal';
import { createForecasters, type DayForecast } from './forecaster.js';
import type { ResolvedMethod } from './methods.js';
import { createPlan, type Plan, METHOD_OPTIONS, type MethodOptions } from './plan.js';
import type { Window } from './window.js';

export interface RollingOptions extends MethodOptions {
  /** Refit parameters and tails every so many days; volatility is still updated daily. Default 1. */
  refitEvery?: number;
  onProgress?: ProgressListener;
}

export const ROLLING_OPTIONS = [...METHOD_OPTIONS, 'refitEvery', 'onProgress'] as const;

/** One method at one level. Element i of each array is the forecast for `returns[window + i]`. */
export interface RollingForecast {
  method: string;
  level: number;
  side: Side;
  /** NaN only on the days listed in `failures`. */
  valueAtRisk: Float64Array;
  expectedShortfall: Float64Array;
  /** The filter's volatility forecast, or a blend's mean of them; null without a filter. A method's levels share this array and the next. */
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

/** One method's rows, filled a day at a time. */
class Ledger {
  readonly #rows: RollingForecast[];
  /** The days on which each warning held. */
  readonly warnings = new Map<string, number>();
  /** What was wrong with the first implausible forecast, and why. */
  #firstFault = '';

  constructor({ name, members }: ResolvedMethod, { levels, side }: Plan, days: number) {
    const blank = (): Float64Array => new Float64Array(days).fill(NaN);
    const filters = members.map((member) => ('filter' in member ? member.filter : undefined));
    const volatility = filters.every((filter) => filter?.hasVolatility) ? blank() : null;
    const logLikelihood = filters.length === 1 && filters[0]?.hasLikelihood ? blank() : null;
    this.#rows = levels.map((level) => ({
      method: name,
      level,
      side,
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
      const fault = findImplausible(forecast.risks[i], evidence, rows[i].level);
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
    const doubts = [...this.warnings].map(([clause, days]) => describeDoubt(clause, [[this.name, days]]));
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

  #warnAbout({ method, level, failures, expectedShortfall, implausibleDays }: RollingForecast): string[] {
    const warnings = [];
    if (failures.length > 0)
      warnings.push(`${method} has no forecast on ${countDays(failures.length)}: ${failures[0].reason}.`);
    const infinite = expectedShortfall.reduce((count, value) => count + Number(value === Infinity), 0);
    if (infinite > 0)
      warnings.push(`${method} has an infinite ES on ${countDays(infinite)}: the fitted tail has no mean.`);
    if (implausibleDays.length > 0)
      warnings.push(
        `${method} at ${level} is implausible on ${countDays(implausibleDays.length)} of the past: ${this.#firstFault}`,
      );
    return warnings;
  }
}

const countDays = (count: number): string => (count === 1 ? '1 day' : `${count} days`);

function describeDoubt(clause: string, counts: [method: string, days: number][]): string {
  return `In past windows, ${clause}: ${counts.map(([method, days]) => `${method} on ${countDays(days)}`).join(', ')}.`;
}

/** The rows, and their warnings with each doubt stated once for all the methods that it holds for. */
export function roll(
  returns: ArrayLike<number>,
  options: RollingOptions,
): { rows: RollingForecast[]; warnings: string[] } {
  const { refitEvery = 1, onProgress } = checkOptions(options, ROLLING_OPTIONS);
  checkInteger(refitEvery, 'refitEvery', 1);
  const sample = toVaryingSample(returns, 'returns');
  const plan = createPlan(options, sample, sample.length - 1);
  const days = sample.length - plan.window;
  const ledgers = plan.methods.map((method) => new Ledger(method, plan, days));
  const forecasters = createForecasters(plan);
  for (let index = 0; index < days; index++) {
    const window = plan.windowFor(plan.window + index);
    const evidence = gatherEvidence(window.returns, plan.side);
    for (let m = 0; m < ledgers.length; m++)
      ledgers[m].record(index, forecasters[m](window, index % refitEvery === 0), window, evidence);
    onProgress?.(index + 1, days);
  }
  const aboutData = [...warnAboutReturns(sample), ...plan.warnings];
  const clauses = new Set(ledgers.flatMap(({ warnings }) => [...warnings.keys()]));
  const doubts = [...clauses].map((clause) =>
    describeDoubt(
      clause,
      ledgers
        .filter(({ warnings }) => warnings.has(clause))
        .map(({ name, warnings }) => [name, warnings.get(clause) ?? 0]),
    ),
  );
  return {
    rows: ledgers.flatMap((ledger) => ledger.finish(aboutData)),
    warnings: [...new Set([...aboutData, ...ledgers.flatMap((ledger) => ledger.faults), ...doubts])],
  };
}

/**
 * Forecasts every day after the first window from earlier days only, refitting as it goes.
 * The result has one entry per method and level, levels varying fastest.
 * @example rollingForecasts(returns, { methods: ['garch-evt-t'], window: 1000, levels: [0.99], tailSize: 100 });
 */
export function rollingForecasts(
  returns: ArrayLike<number>,
  options: RollingOptions = {},
): RollingForecast[] {
  return roll(returns, options).rows;
}
