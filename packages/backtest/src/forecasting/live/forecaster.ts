// Live forecasting: a method is held as a state that takes in one return at a time.
import { type Distribution, type LevelOptions, RiskError, type SeedOptions } from '@tailrisk/core-stats';
import {
  bySetting,
  checkFinite,
  checkInteger,
  checkLevel,
  checkOptions,
  checkSameLength,
  checkSide,
  invalidArgument,
  isArrayLike,
  toVaryingSample,
} from '@tailrisk/core-stats/checks';
import { blendLaws, risksOf } from '@tailrisk/risk-measures/internal';
import { checkHasLaw, checkHorizon, overPeriod } from '../horizon/periods.js';
import { resolveMethods } from '../methods.js';
import { type NextForecast, toNextForecasts } from '../next-forecast.js';
import { returnLaw } from '../next.js';
import { type MethodOptions, ONE_YEAR, USUAL_WINDOW } from '../plan.js';
import { Engine } from './engine.js';
import { checkState, FORECASTER_FORMAT, type ForecasterState } from './state.js';

export interface ForecasterOptions extends Pick<MethodOptions, 'tailSize' | 'ranges'> {
  /** Default `auto`. A forecaster of your own is refused, because a function cannot be saved in the state. */
  method?: ForecasterState['method'];
  /**
   * The most returns that a forecast is fitted to. Default 1,000.
   * A shorter series is accepted if it has at least a year of returns, and the window then grows to this length.
   */
  window?: number;
}

export interface ForecasterLawOptions extends SeedOptions {
  /** Days over which log returns are added up. Beyond 1 (the default), paths are simulated. */
  horizon?: number;
  /** Default 100,000. */
  paths?: number;
}

export interface ForecasterRisk extends Omit<NextForecast, 'money' | 'interval'> {
  /**
   * For one day, the filter's volatility forecast.
   * For several days, or without a filter, the standard deviation of the forecast law.
   */
  volatility: number;
}

const LAW_OPTIONS = ['horizon', 'paths', 'seed'] as const;

/**
 * The key under which a state holds its engine. The property is not enumerable, so a copy of the state has no engine.
 * An update hands the engine on to the new state.
 */
const ENGINE = /* @__PURE__ */ Symbol('engine');

// The engine is held in a closure, because a reactive store would wrap a plain object in a proxy.
const keep = (engine: Engine): ForecasterState =>
  Object.defineProperty(engine.state, ENGINE, { value: () => engine });

function engineOf(state: ForecasterState): Engine {
  const carried = (state as { [ENGINE]?: () => Engine } | undefined)?.[ENGINE];
  const engine = carried?.();
  return engine && engine.state === state ? engine : new Engine(checkState(state));
}

/**
 * A range in a form that JSON can hold. NaN, a day without a range, becomes 0.
 * An infinite range becomes -1, which is later set aside like any negative range.
 */
function toStoredRange(range: unknown, name: string): number {
  if (typeof range !== 'number') throw invalidArgument(name, 'a number', range);
  return Math.abs(range) === Infinity ? -1 : range || 0;
}

/**
 * Starts a forecaster at the end of these returns. Fed day by day, it gives the figures of `rollingForecasts`.
 * @example const state = fitForecaster(returns, { ranges });
 */
export function fitForecaster(returns: ArrayLike<number>, options: ForecasterOptions = {}): ForecasterState {
  const {
    method = 'auto',
    window = USUAL_WINDOW,
    tailSize = null,
    ranges,
  } = checkOptions(options, ['method', 'window', 'tailSize', 'ranges']);
  checkHasLaw(resolveMethods([method])[0], 'method');
  const sample = toVaryingSample(returns, 'returns');
  const least = Math.min(checkInteger(window, 'window', 2), ONE_YEAR);
  if (sample.length < least)
    throw new RiskError(
      'TOO_FEW_OBSERVATIONS',
      `Too few observations: there are ${sample.length}, and a forecaster needs ${least}.`,
      {
        remedy: bySetting('Use a longer series, or shorten the window with', 'window'),
      },
    );
  if (ranges !== undefined) {
    if (!isArrayLike(ranges))
      throw invalidArgument('ranges', 'an array with a true range for each return', ranges);
    checkSameLength({ returns: sample, ranges });
  }
  const first = Math.max(0, sample.length - window);
  // Adding 0 turns -0 into 0, because JSON has no negative zero.
  const kept = Array.from(sample.subarray(first), (value) => value + 0);
  return keep(
    new Engine({
      format: FORECASTER_FORMAT,
      method: JSON.parse(JSON.stringify(method)) as typeof method,
      window,
      tailSize: tailSize === null ? null : checkInteger(tailSize, 'tailSize', 1),
      days: sample.length,
      returns: kept,
      ranges: ranges
        ? kept.map((_, t) => toStoredRange(ranges[first + t] ?? 0, `ranges[${first + t}]`))
        : null,
      searches: [],
    }),
  );
}

/**
 * The state after one more return, in the units of the earlier ones. The old state is unchanged, and stays usable.
 * @example state = updateForecaster(state, todaysReturn, { range });
 */
export function updateForecaster(
  state: ForecasterState,
  value: number,
  options: { range?: number } = {},
): ForecasterState {
  checkFinite(value, 'value');
  // `returns.reduce(updateForecaster, state)` passes an index as the third argument, so a number is ignored.
  const { range } = typeof options === 'number' ? { range: 0 } : checkOptions(options, ['range']);
  const stored = toStoredRange(range ?? 0, 'range');
  const engine = engineOf(state);
  engine.advance(value + 0, stored);
  return keep(engine);
}

/**
 * The VaR and ES of the day or days after a state's last return, by default at 0.99.
 * @throws RiskError `FIT_FAILED` if the method gives no forecast on this window. A later day may have one again.
 */
export function forecasterRisk(
  state: ForecasterState,
  options: Partial<LevelOptions> & ForecasterLawOptions = {},
): ForecasterRisk {
  const { level = 0.99, horizon = 1, paths, seed } = checkOptions(options, ['level', 'side', ...LAW_OPTIONS]);
  const side = checkSide(options.side);
  checkHorizon(horizon);
  const engine = engineOf(state);
  const { plan, day } = engine.forecast(checkLevel(level), side);
  const [method] = plan.methods;
  const isFiltered =
    horizon === 1 && method.members.every((each) => 'filter' in each && each.filter.hasVolatility);
  const laws = isFiltered ? [] : day.parts.map((part) => returnLaw(part, { horizon, paths, seed }));
  const figures =
    horizon > 1
      ? overPeriod(
          day,
          method,
          laws.map((law) => risksOf(law, [level], side)),
        )
      : day;
  const terms = {
    method: method.name,
    levels: [level],
    side,
    horizon,
    window: engine.window.returns,
    aboutData: engine.notices,
  };
  const [{ valueAtRisk, expectedShortfall, plausible, warnings, notices }] = toNextForecasts(figures, terms);
  const volatility = isFiltered ? day.volatility : Math.sqrt(blendLaws(laws, method.weights).variance);
  return {
    method: method.name,
    level,
    side,
    horizon,
    valueAtRisk,
    expectedShortfall,
    volatility,
    plausible,
    warnings,
    notices,
  };
}

/**
 * The whole law of the next return, or of the sum of several. Its VaR and ES are those of `forecasterRisk`.
 * @example forecasterLaw(state).cdf(-3); // the chance of a return of -3 or less
 */
export function forecasterLaw(state: ForecasterState, options: ForecasterLawOptions = {}): Distribution {
  const { horizon = 1, paths, seed } = checkOptions(options, LAW_OPTIONS);
  checkHorizon(horizon);
  const { plan, day } = engineOf(state).forecast();
  return blendLaws(
    day.parts.map((part) => returnLaw(part, { horizon, paths, seed })),
    plan.methods[0].weights,
  );
}
