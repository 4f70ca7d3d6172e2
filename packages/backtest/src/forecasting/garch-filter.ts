import { isConstant, notice } from '@tailrisk/core-stats/checks';
import { dot } from '@tailrisk/core-stats/internal';
import {
  filterGarch,
  type GarchFilterResult,
  type GarchModel,
  type GarchState,
  innovationLaw,
} from '@tailrisk/garch';
import {
  advance,
  createTracker,
  type Echo,
  simulateTotals,
  type Specification,
  sumPaths,
  sumRows,
  walkPaths,
} from '@tailrisk/garch/internal';
import { type Filter, type Filtered, type FilterState, NO_FIT, type Remember } from './filtered.js';
import {
  createRangeWalk,
  echoOf,
  type RelativeRanges,
  type SquaredRange,
  squareRanges,
} from './range-regressor.js';

export interface GarchFilter extends Specification {
  ranges: boolean;
}

const NO_RANGES = 'the daily highs and lows were too few or implausible, so closes alone were used';

interface RangeRegressor {
  valueOn: SquaredRange;
  relate: () => RelativeRanges;
}

function stateOf(state: GarchState, regressor?: RangeRegressor): FilterState {
  const echo = (): Echo | undefined =>
    regressor && echoOf(regressor.relate(), state.params.regressors?.[0] ?? 0);
  return {
    next: state.next,
    advance({ returns, ranges }, from) {
      let later = state;
      for (let t = from; t < returns.length; t++)
        later = advance(
          later,
          returns[t],
          regressor ? [regressor.valueOn(returns[t], ranges?.[t] ?? 0)] : [],
        );
      return stateOf(later, regressor);
    },
    simulate: (simulation, innovations) =>
      simulateTotals(state, {
        ...simulation,
        innovations,
        mayTabulate: true,
        echo: echo(),
        overflowCode: 'FIT_FAILED',
      }),
    sumPaths: (draws, { horizon }) => sumPaths(state, draws, { horizon, echo: echo() }),
  };
}

/** A model whose mean is always 0 and whose volatility is always 1, so that its residuals are the returns. */
const CONSTANT: GarchState = {
  model: 'garch',
  dist: 'normal',
  params: { mu: 0, ar: [], ma: [], omega: 1, alpha: [], beta: [] },
  next: { mean: 0, volatility: 1 },
  recent: { returns: [], shocks: [], volatility: [] },
};

const IDENTITY: FilterState = {
  next: { mean: 0, volatility: 1 },
  advance: () => IDENTITY,
  simulate: (simulation, innovations) =>
    simulateTotals(CONSTANT, { ...simulation, innovations, mayTabulate: true }),
  sumPaths: (draws, { horizon }) => sumRows(draws, horizon),
};

export const noFilter: Filter = ({ returns }) => ({
  state: IDENTITY,
  residuals: returns,
  law: null,
  status: 'converged',
  logLikelihood: null,
  doubts: [],
  createRefit: () => (draws) => noFilter({ returns: draws, ranges: null }),
});

const createWalk =
  (start: GarchState): ReturnType<typeof createRangeWalk> =>
  (draws) => ({
    returns: walkPaths(start, draws, { horizon: draws.length }, (returns) => returns.slice()),
    regressors: [],
  });

export function createGarchFilter(
  { ranges: wantsRanges, ...spec }: GarchFilter,
  remember: Remember = () => ({}),
): Filter {
  const trackers = [0, 1].map((regressorCount) => createTracker({ ...spec, regressorCount }, remember()));
  return (window) => {
    const { returns, ranges } = window;
    const valueOn = wantsRanges ? squareRanges(window) : undefined;
    const regressors = valueOn && ranges ? [returns.map((value, t) => valueOn(value, ranges[t]))] : [];
    const { status, fit, doubts } = trackers[regressors.length](returns, regressors);
    if (status === 'failed') return NO_FIT;
    const run = ({ model, dist, params }: GarchModel): GarchFilterResult =>
      filterGarch(returns, { model, dist, params }, { regressors });
    const relate = (): RelativeRanges => {
      const { residuals, volatility } = run(fit);
      const column = regressors[0].subarray(-volatility.length);
      return { residuals, relative: volatility.map((sigma, t) => column[t] / sigma ** 2) };
    };
    const regressor = valueOn && { valueOn, relate };
    const filtered: Filtered = {
      state: stateOf(fit, regressor),
      residuals: fit.residuals,
      law: innovationLaw(fit),
      status,
      logLikelihood: fit.logLikelihood,
      doubts: wantsRanges && !valueOn ? [...doubts, notice('RANGES_UNUSED', NO_RANGES)] : doubts,
      createRefit() {
        const track = createTracker({ ...spec, regressorCount: regressors.length });
        const walk = regressor ? createRangeWalk(fit, relate()) : createWalk(fit);
        return (draws) => {
          const made = walk(draws);
          if (!Number.isFinite(dot(made.returns, made.returns)) || isConstant(made.returns)) return NO_FIT;
          const refit = track(made.returns, made.regressors);
          if (refit.status === 'failed') return NO_FIT;
          const state = stateOf(run(refit.fit), regressor);
          return { ...filtered, state, residuals: refit.fit.residuals, law: innovationLaw(refit.fit) };
        };
      },
    };
    return filtered;
  };
}
