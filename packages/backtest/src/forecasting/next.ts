import {
  type Distribution,
  type ProgressOptions,
  type ReturnUnits,
  RiskError,
  type SeedOptions,
} from '@tailrisk/core-stats';
import {
  checkBetween,
  checkInteger,
  checkOptions,
  checkSeed,
  notice,
  PROGRESS_OPTIONS,
  toVaryingSample,
  trackProgress,
} from '@tailrisk/core-stats/checks';
import { blendedMoneyAtRisk, blendLaws, risksOf, transform } from '@tailrisk/risk-measures/internal';
import { createFilters } from './daily-filters.js';
import type { Failure, Innovations, Simulation } from './filtered.js';
import { createForecasters, type DayForecast, type Part } from './forecaster.js';
import { checkHasLaw, checkHorizon, overPeriod } from './horizon/periods.js';
import { findIntervals } from './interval.js';
import type { ResolvedMethod } from './methods.js';
import { type NextForecast, toNextForecasts } from './next-forecast.js';
import { createPlan, METHOD_OPTIONS, type MethodOptions, ONE_YEAR, type Plan, USUAL_WINDOW } from './plan.js';
import type { Window } from './window.js';

export interface NextForecastOptions extends MethodOptions, SeedOptions, ProgressOptions {
  /** Days over which log returns are added up. Beyond 1 (the default), paths are simulated. */
  horizon?: number;
  /** Default 100,000. */
  paths?: number;
  /** A position's present value and the units of the returns, to get amounts of money too. */
  position?: { value: number; units: ReturnUnits };
  /** The coverage of an interval for each figure, such as 0.9, from a bootstrap that refits. Default none. */
  interval?: number;
  /** The number of bootstrap samples for `interval`. Default 500. */
  replications?: number;
}

const NEXT_OPTIONS = [
  ...METHOD_OPTIONS,
  ...PROGRESS_OPTIONS,
  'horizon',
  'paths',
  'seed',
  'position',
  'interval',
  'replications',
] as const;
const MIN_REPLICATIONS = 50;

/** The law of the sum of the next days' returns. */
export function returnLaw({ filtered, law }: Part, simulation: Simulation): Innovations {
  const { state } = filtered;
  const innovations = law();
  if (simulation.horizon === 1) return transform(innovations, state.next.mean, state.next.volatility);
  return state.simulate(simulation, innovations === filtered.law ? undefined : innovations);
}

export function orRefuse(day: DayForecast | Failure, { name }: ResolvedMethod): DayForecast {
  if (typeof day === 'string') throw new RiskError('FIT_FAILED', `${name} has no forecast: ${day}.`);
  return day;
}

/** If no `window` is given, a series of at least a year that is shorter than the default window is used whole. */
function planNext(options: MethodOptions, sample: Float64Array): Plan {
  const isShort = options.window === undefined && sample.length >= ONE_YEAR && sample.length < USUAL_WINDOW;
  return createPlan(
    isShort ? { ...options, window: sample.length, expanding: true } : options,
    sample,
    sample.length,
  );
}

/**
 * Fits the first method once, and returns a function that gives its law for the days after `returns`.
 * The caller has checked the returns.
 */
export function nextLaws(
  returns: Float64Array,
  options: MethodOptions,
): (simulation: Simulation) => Distribution {
  const plan = planNext(options, returns);
  const [method] = plan.methods;
  checkHasLaw(method, 'losses');
  const { parts } = orRefuse(createForecasters(plan)[0](plan.windowFor(returns.length), true), method);
  return (simulation) =>
    blendLaws(
      parts.map((part) => returnLaw(part, simulation)),
      method.weights,
    );
}

/**
 * Refits a method on the whole window if one of its filters was fitted to only part of it (`keepsFits`), because an
 * interval's width must reflect all the window's days. Undefined for other methods, or if the fit fails.
 */
function fitWhole(method: ResolvedMethod, plan: Plan, window: Window): DayForecast | undefined {
  if (!method.members.some((member) => 'filter' in member && member.filter.keepsFits)) return undefined;
  const day = createForecasters({ ...plan, methods: [method] }, createFilters({ fitsWholeWindows: true }))[0](
    window,
    true,
  );
  return typeof day === 'string' ? undefined : day;
}

/**
 * Each method's VaR and ES for the day or days after the last return, fitted to the last window.
 * @throws RiskError `FIT_FAILED` if a method gives no forecast on that window.
 */
export function nextForecasts(returns: ArrayLike<number>, options: NextForecastOptions = {}): NextForecast[] {
  const {
    horizon = 1,
    paths,
    seed,
    position,
    interval,
    replications = 500,
  } = checkOptions(options, NEXT_OPTIONS);
  checkHorizon(horizon);
  if (interval !== undefined) checkBetween(interval, 'interval', 0, 1);
  checkInteger(replications, 'replications', MIN_REPLICATIONS);
  const report = trackProgress(options);
  const sample = toVaryingSample(returns, 'returns');
  const plan = planNext(options, sample);
  const { levels, side } = plan;
  const window = plan.windowFor(sample.length);
  const steps = plan.methods.length * (interval === undefined ? 1 : 1 + replications);
  let done = 0;
  const step = (): void => {
    report(++done, steps);
  };
  const bootstrap = interval !== undefined && {
    coverage: interval,
    replications,
    horizon,
    seed: checkSeed(seed),
    days: window.returns.length,
    onSample: step,
  };

  return createForecasters(plan).flatMap((forecaster, m) => {
    const method = plan.methods[m];
    const needsLaws = horizon > 1 || Boolean(position);
    if (needsLaws) checkHasLaw(method, horizon > 1 ? 'horizon' : 'position');
    if (bootstrap) checkHasLaw(method, 'interval');
    const day = orRefuse(forecaster(window, true), method);
    const laws = needsLaws ? day.parts.map((part) => returnLaw(part, { horizon, paths, seed })) : [];
    const simulated = horizon > 1 && laws.map((law) => risksOf(law, levels, side));
    const forecast = simulated ? overPeriod(day, method, simulated) : day;
    step();
    const intervals = bootstrap
      ? findIntervals(forecast.risks, fitWhole(method, plan, window) ?? day, method, plan, bootstrap)
      : undefined;
    const hasNone = typeof intervals === 'string';
    return toNextForecasts(
      { ...forecast, doubts: [...forecast.doubts, ...(hasNone ? [notice('NO_INTERVAL', intervals)] : [])] },
      {
        method: method.name,
        levels,
        side,
        horizon,
        window: window.returns,
        money: position
          ? levels.map((level) => blendedMoneyAtRisk(laws, method.weights, { level, side, ...position }))
          : undefined,
        intervals: hasNone ? undefined : intervals,
        aboutData: plan.notices,
      },
    );
  });
}
