import { allocateDoubles } from '@tailrisk/core-stats/internal';
import { checkPaths, checkSize, visitInnovations } from '@tailrisk/garch/internal';
import { type Scope, withKernel } from '@tailrisk/kernel/internal';
import { studentT } from '@tailrisk/skewed-dists';
import type { Filter, FilterState, Innovations, Simulation, WeightedPaths } from '../filtered.js';

/** In the order of the kernel's `Dynamics`, which explains each. */
const FIELDS = [
  'power',
  'knee',
  'slowWeight',
  'levelWeight',
  'fastGain',
  'slowGain',
  'fastGainWithRange',
  'slowGainWithRange',
  'trendGain',
  'optimism',
  'leverage',
  'ar',
  'leverageSpread',
  'surgeSpread',
  'calmSpread',
  'arSpread',
] as const;

export type Dynamics = Record<(typeof FIELDS)[number], number>;

export const MIN_POOLED_WINDOW = 50;
/** The degrees of freedom of the t likelihood that the kernel fits by. */
const NU = 7;
const FEW_MOVES = 50;

class PooledState implements FilterState {
  readonly next: FilterState['next'];

  /** `values` are the fields of the kernel's `PooledState`. */
  constructor(
    private readonly dynamics: Float64Array,
    private readonly values: readonly number[],
  ) {
    this.next = { mean: values[0], volatility: values[1] };
  }

  static read(scope: Scope, dynamics: Float64Array, address: number): PooledState {
    const values = [];
    for (let i = 0, length = scope.call.pooledStateLength(); i < length; i++)
      values.push(scope.read(address, i));
    return new PooledState(dynamics, values);
  }

  get usesRanges(): boolean {
    return this.values[2] !== 0;
  }

  advance(value: number, range: number): PooledState {
    return withKernel((scope) => {
      const state = scope.copyIn(this.values);
      scope.call.pooledUpdate(scope.copyIn(this.dynamics), state, value, range);
      return PooledState.read(scope, this.dynamics, state);
    });
  }

  simulate(simulation: Simulation, innovations: Innovations = studentT({ nu: NU })): Float64Array {
    const { horizon, paths } = checkSize(simulation, 100_000);
    const totals = allocateDoubles(paths, 'paths');
    visitInnovations({ ...simulation, paths, innovations }, ({ first, count, draws = [] }) => {
      totals.set(this.sumPaths(draws, { horizon, probabilities: new Float64Array(count).fill(1) }), first);
    });
    return checkPaths(totals, 'FIT_FAILED');
  }

  sumPaths(draws: ArrayLike<number>, { horizon, probabilities }: WeightedPaths): Float64Array {
    const paths = probabilities.length;
    return withKernel((scope) => {
      const [dynamics, state, z, weights] = [this.dynamics, this.values, draws, probabilities].map((each) =>
        scope.copyIn(each),
      );
      const out = scope.reserve(paths);
      scope.call.pooledTotals(dynamics, state, z, weights, horizon, paths, out);
      return scope.copyOut(out, paths);
    });
  }
}

function hasFewMoves(returns: Float64Array): boolean {
  let moves = 0;
  for (let t = 0; t < returns.length && moves < FEW_MOVES; t++) if (returns[t] !== 0) moves++;
  return moves < FEW_MOVES;
}

const toKernelForm = (constants: Dynamics): Float64Array =>
  Float64Array.from(FIELDS, (name) => constants[name]);

/** Whether ranges go with their own days' moves as real ones do, with volatility taken out by these dynamics. */
export function rangesLookReal(constants: Dynamics, returns: Float64Array, ranges: Float64Array): boolean {
  return withKernel((scope) => {
    const [dynamics, moves, widths] = [toKernelForm(constants), returns, ranges].map((each) =>
      scope.copyIn(each),
    );
    return scope.call.rangesLookReal(dynamics, moves, widths, returns.length) !== 0;
  });
}

/** Volatility by dynamics that many markets share, adapted to each window as far as its length warrants. */
export function createPooledFilter(constants: Dynamics): Filter {
  const dynamics = toKernelForm(constants);
  const law = studentT({ nu: NU });
  return (window) =>
    withKernel((scope) => {
      const { returns } = window;
      const n = returns.length;
      const residuals = scope.copyIn(returns);
      const ranges = window.ranges ? scope.copyIn(window.ranges) : 0;
      const address = scope.reserve(scope.call.pooledStateLength());
      if (!scope.call.pooledFit(scope.copyIn(dynamics), residuals, ranges, n, address))
        return 'the volatility model has no maximum likelihood';
      const state = PooledState.read(scope, dynamics, address);
      const warnings = [];
      if (!state.usesRanges && window.ranges?.some((range) => range > 0))
        warnings.push('the ranges were too few, too odd or of no help, so closes alone were used');
      if (hasFewMoves(returns))
        warnings.push(`the price moved on fewer than ${FEW_MOVES} days of the window, too few to go by`);
      return {
        state,
        residuals: scope.copyOut(residuals, n),
        law,
        status: 'converged',
        logLikelihood: null,
        warnings,
      };
    });
}
