import { type Notice, RiskError } from '@tailrisk/core-stats';
import {
  checkAbove,
  checkFinite,
  checkOptions,
  invalidArgument,
  isArrayLike,
  noticesOf,
  refusal,
  toSample,
  warn,
} from '@tailrisk/core-stats/checks';
import { copyProcess, type ModelsScope, withModels } from '@tailrisk/kernel/internal';
import { memoryOf } from './filter.js';
import { pack, withoutWeights } from './params.js';
import { knownDrive, toDay } from './regressors.js';
import type { GarchModel, GarchState, Regressors } from './types.js';
import { warnIfLeap } from './warnings.js';

type Recent = GarchState['recent'];

function checkRecent(recent: Recent | undefined): Recent {
  if (recent && [recent.returns, recent.shocks, recent.volatility].every(isArrayLike)) return recent;
  throw invalidArgument(
    'state.recent',
    'present, as in the result of fitGarch, filterGarch or updateGarch',
    recent,
  );
}

/**
 * Stands in for the unknown future values of regressors that move with the returns.
 * Their effect on a day's variance is perSquaredShock·e² + perVariance·σ², with the e and σ of the day before.
 */
export interface Echo {
  perSquaredShock: number;
  perVariance: number;
}

export interface Future {
  horizon: number;
  regressors?: Regressors;
  echo?: Echo;
}

/**
 * Copies the regressors' effect on future days into a kernel `Drive`, and returns its address; 0 without regressors.
 */
function copyDrive(
  scope: ModelsScope,
  model: GarchModel,
  recent: Recent,
  { horizon, regressors = [], echo }: Future,
): number {
  const latest = toDay(model, recent.regressors ?? [], 'state.recent.regressors');
  if (latest.length === 0 && regressors.length === 0) return 0;
  const drive = new Float64Array(2 + horizon);
  drive.set([echo?.perSquaredShock ?? 0, echo?.perVariance ?? 0]);
  drive.set(knownDrive(model, latest, regressors, echo ? 1 : horizon), 2);
  return scope.copyIn(drive);
}

/** The leading arguments of the kernel's path functions. */
export function copyState(
  scope: ModelsScope,
  model: GarchModel,
  recent: Recent | undefined,
  future: Future,
): [number, number, number, number, number] {
  const { spec, values } = pack(model);
  const { returns, shocks, volatility } = checkRecent(recent);
  const lags = memoryOf(spec);
  const past = toSample([...returns, ...shocks, ...volatility], 'state.recent', 0);
  for (const value of volatility) checkAbove(value, 'each of state.recent.volatility');
  if ([returns, shocks, volatility].some(({ length }) => length !== lags)) {
    throw refusal('LENGTH_MISMATCH', 'state.recent', `must hold the last ${lags} days in each of its lists.`);
  }
  const params = scope.copyIn(spec.regressorCount > 0 ? withoutWeights(spec, values) : values);
  const drive = copyDrive(scope, model, checkRecent(recent), future);
  return [copyProcess(scope, spec), params, scope.copyIn(past), lags, drive];
}

/** The state of a model after the given days. */
export function stateAfter(model: GarchModel, recent: Recent): GarchState {
  const next = withModels((scope) => {
    const out = scope.reserve(2);
    scope.call.garchPredict(...copyState(scope, model, recent, { horizon: 1 }), out);
    return { mean: scope.read(out, 0), volatility: scope.read(out, 1) };
  });
  return { model: model.model, dist: model.dist, params: model.params, next, recent };
}

/** The rounding error allowed between `next` and the value that `recent` implies, as a share of the volatility. */
const AGREEMENT = 1e-6;

/**
 * Refuses a state whose `next` is missing, or differs from what its `params` and `recent` give.
 * `recent` may be absent, because a one-day forecast does not need it.
 */
export function checkState(state: GarchState): GarchState {
  pack(state);
  const { next, recent } = state as Partial<GarchState>;
  const volatility = checkAbove(next?.volatility as number, 'state.next.volatility');
  const mean = checkFinite(next?.mean as number, 'state.next.mean');
  if (!recent) return state;
  const implied = stateAfter(state, recent).next;
  const gap = Math.max(Math.abs(implied.mean - mean), Math.abs(implied.volatility - volatility));
  if (gap <= AGREEMENT * volatility + 1e-12 * Math.abs(mean)) return state;
  throw refusal(
    'INVALID_ARGUMENT',
    'state',
    `has parts that disagree: next has mean ${mean} and volatility ${volatility}, and its params and recent ` +
      `days give ${implied.mean} and ${implied.volatility}.`,
    'To change the parameters, run filterGarch with them.',
  );
}

/** Like `checkState`, but allows a missing `next`, because a simulation starts from `recent`. */
export function checkStart(state: GarchState): GarchState {
  return (state as Partial<GarchState> | undefined)?.next === undefined ? state : checkState(state);
}

/** `updateGarch` on a checked state. */
export function advance(state: GarchState, newReturn: number, regressors: number[]): GarchState {
  const { returns, shocks, volatility } = checkRecent(state.recent);
  return stateAfter(state, {
    ...(regressors.length > 0 && { regressors }),
    returns: [...returns, newReturn].slice(1),
    shocks: [...shocks, newReturn - state.next.mean].slice(1),
    volatility: [...volatility, state.next.volatility].slice(1),
  });
}

/**
 * Takes in one new return with the parameters held fixed, in constant time. The old state is unchanged.
 * A model with regressors also needs each one's value on that day.
 * @example state = updateGarch(state, todaysReturn); // state.next is now tomorrow's forecast
 */
export function updateGarch(
  state: GarchState,
  newReturn: number,
  options: { regressors?: ArrayLike<number> } = {},
): GarchState {
  checkFinite(newReturn, 'newReturn');
  checkState(state);
  // `returns.reduce(updateGarch, state)` passes an index as the third argument, so a number is ignored.
  const { regressors: given = [] } = typeof options === 'number' ? {} : checkOptions(options, ['regressors']);
  const after = advance(state, newReturn, toDay(state, given, 'regressors'));
  if (!(after.next.volatility > 0 && after.next.volatility < Infinity))
    throw new RiskError(
      'FIT_FAILED',
      `After a move of ${newReturn}, this model's volatility is ${after.next.volatility}.`,
    );
  const { mean, volatility } = state.next;
  const leapFrom = (before: number): Notice[] => warnIfLeap(before, newReturn - mean, after.next.volatility);
  // A volatility far below its long-run value can leap without any shock.
  // A leap is therefore reported only if it is also a leap from the volatility that a shock of 0 would give.
  const calm = (): number => advance(state, mean, after.recent.regressors ?? []).next.volatility;
  const notices = [...(leapFrom(volatility).length > 0 ? leapFrom(calm()) : []), ...noticesOf(state)];
  return notices.length > 0 ? { ...after, ...warn(notices) } : after;
}
