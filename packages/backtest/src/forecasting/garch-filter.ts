import { dot, meanOf } from '@tailrisk/core-stats/internal';
import { filterGarch, type GarchState, innovationLaw } from '@tailrisk/garch';
import {
  advance,
  createTracker,
  type Echo,
  simulateTotals,
  type Specification,
  walkPaths,
} from '@tailrisk/garch/internal';
import type { Filter, FilterState } from './filtered.js';
import { ABSOLUTE_DYNAMICS } from './pooled/constants.js';
import { rangesLookReal } from './pooled/filter.js';
import type { Window } from './window.js';

export interface GarchFilter extends Specification {
  ranges: boolean;
}

const NO_RANGES = 'the ranges were too few or too odd, so closes alone were used';

/** The squared range as a regressor. */
interface RangeRegressor {
  valueOn: (value: number, range: number) => number;
  /** Future ranges are unknown, so each is taken at its regression on that day's squared shock and variance. */
  echo: (weight: number) => Echo;
}

function sumRows(returns: Float64Array, horizon: number): Float64Array {
  const totals = new Float64Array(returns.length / horizon);
  for (let path = 0, i = 0; path < totals.length; path++) {
    let total = 0;
    for (let day = 0; day < horizon; day++) total += returns[i++];
    totals[path] = total;
  }
  return totals;
}

function stateOf(state: GarchState, regressor?: RangeRegressor): FilterState {
  const echo = (): Echo | undefined => regressor?.echo(state.params.regressors?.[0] ?? 0);
  return {
    next: state.next,
    advance: (value, range) =>
      stateOf(advance(state, value, regressor ? [regressor.valueOn(value, range)] : []), regressor),
    simulate: (simulation, innovations) =>
      simulateTotals(state, { ...simulation, innovations, echo: echo(), overflowCode: 'FIT_FAILED' }),
    sumPaths: (draws, { horizon }) =>
      walkPaths(state, draws, { horizon, echo: echo() }, (returns) => sumRows(returns, horizon)),
  };
}

/** Mean 0 and volatility 1 for ever, so that the residuals are the returns themselves. */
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
  simulate: (simulation, innovations) => simulateTotals(CONSTANT, { ...simulation, innovations }),
  sumPaths: (draws, { horizon }) => sumRows(draws, horizon),
};

export const noFilter: Filter = ({ returns }) => ({
  state: IDENTITY,
  residuals: returns,
  law: null,
  status: 'converged',
  logLikelihood: null,
  warnings: [],
});

/** A day's squared range. A day without one gets its squared return, on the scale that the other days show. */
function squareRanges({ returns, ranges }: Window): RangeRegressor['valueOn'] | undefined {
  if (!ranges || !rangesLookReal(ABSOLUTE_DYNAMICS, returns, ranges)) return undefined;
  let [ofRanges, ofReturns] = [0, 0];
  for (let t = 0; t < ranges.length; t++) {
    if (ranges[t] === 0) continue;
    ofRanges += ranges[t] ** 2;
    ofReturns += returns[t] ** 2;
  }
  return (value, range) => (range > 0 ? range ** 2 : (value ** 2 * ofRanges) / ofReturns);
}

function echoOf(
  column: Float64Array,
  residuals: Float64Array,
  volatility: Float64Array,
  weight: number,
): Echo {
  const relative = volatility.map((sigma, t) => column[column.length - volatility.length + t] / sigma ** 2);
  const squares = residuals.map((z) => z * z);
  const [ofRanges, ofSquares] = [meanOf(relative), meanOf(squares)];
  const centered = squares.map((square) => square - ofSquares);
  const slope = Math.min(
    Math.max(0, dot(centered, relative) / dot(centered, centered)),
    ofRanges / ofSquares,
  );
  return { perSquaredShock: weight * slope, perVariance: weight * Math.max(0, ofRanges - slope * ofSquares) };
}

export function createGarchFilter({ ranges: wantsRanges, ...spec }: GarchFilter): Filter {
  const [track, trackWithRanges] = [0, 1].map((regressorCount) => createTracker({ ...spec, regressorCount }));
  return (window) => {
    const { returns, ranges } = window;
    const valueOn = wantsRanges ? squareRanges(window) : undefined;
    const regressors = valueOn && ranges ? [returns.map((value, t) => valueOn(value, ranges[t]))] : [];
    const { status, fit, doubts } = (valueOn ? trackWithRanges : track)(returns, regressors);
    if (status === 'failed') return 'the volatility model has no maximum likelihood';
    const { model, dist, params, residuals, logLikelihood } = fit;
    const echo = (weight: number): Echo =>
      echoOf(
        regressors[0],
        residuals,
        filterGarch(returns, { model, dist, params }, { regressors }).volatility,
        weight,
      );
    return {
      state: stateOf(fit, valueOn && { valueOn, echo }),
      residuals,
      law: innovationLaw(fit),
      status,
      logLikelihood,
      warnings: wantsRanges && !valueOn ? [...doubts, NO_RANGES] : doubts,
    };
  };
}
