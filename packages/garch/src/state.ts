import { RiskError } from '@tailrisk/core-stats';
import { checkFinite, invalidArgument, toSample } from '@tailrisk/core-stats/internal';
import { copyProcess, type Scope, withKernel } from '@tailrisk/kernel/internal';
import { memoryOf } from './filter.js';
import { pack } from './params.js';
import type { GarchModel, GarchState } from './types.js';

type Recent = GarchState['recent'];

function checkRecent(recent: Recent | undefined): Recent {
  if (recent) return recent;
  throw invalidArgument(
    'state.recent',
    'present, as in the result of fitGarch, filterGarch or updateGarch',
    recent,
  );
}

/** The leading arguments of the kernel's path functions. */
export function copyState(
  scope: Scope,
  model: GarchModel,
  recent: Recent | undefined,
): [number, number, number, number] {
  const { spec, values } = pack(model);
  const { returns, shocks, volatility } = checkRecent(recent);
  const lags = memoryOf(spec);
  const past = toSample([...returns, ...shocks, ...volatility], 'state.recent', 0);
  if (past.length !== 3 * lags) {
    throw new RiskError('LENGTH_MISMATCH', `Each list in state.recent must hold the last ${lags} days.`);
  }
  return [copyProcess(scope, spec), scope.copyIn(values), scope.copyIn(past), lags];
}

/** The state of a model after the given days. */
export function stateAfter(model: GarchModel, recent: Recent): GarchState {
  const next = withKernel((scope) => {
    const out = scope.reserve(2);
    scope.call.garchPredict(...copyState(scope, model, recent), out);
    return { mean: scope.read(out, 0), volatility: scope.read(out, 1) };
  });
  return { model: model.model, dist: model.dist, params: model.params, next, recent };
}

/**
 * Takes in one new return with the parameters held fixed, in constant time. The old state is unchanged.
 * @example state = updateGarch(state, todaysReturn); // state.next is now tomorrow's forecast
 */
export function updateGarch(state: GarchState, newReturn: number): GarchState {
  checkFinite(newReturn, 'newReturn');
  const { returns, shocks, volatility } = checkRecent((state as Partial<GarchState> | undefined)?.recent);
  return stateAfter(state, {
    returns: [...returns, newReturn].slice(1),
    shocks: [...shocks, newReturn - state.next.mean].slice(1),
    volatility: [...volatility, state.next.volatility].slice(1),
  });
}
