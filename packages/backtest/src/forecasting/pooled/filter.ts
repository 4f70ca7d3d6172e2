import { withKernel } from '@tailrisk/kernel/internal';
import { studentT } from '@tailrisk/skewed-dists';
import type { Filter, Filtered } from '../filtered.js';
import type { Window } from '../window.js';
import { NU, PooledState } from './state.js';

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
const NO_FIT = 'the volatility model has no maximum likelihood';
const FEW_MOVES = 50;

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

function refit(
  dynamics: Float64Array,
  { returns, ranges }: Window,
  state: PooledState,
  draws: Float64Array,
  nudges: Float64Array,
): Pick<Filtered, 'state' | 'residuals'> | undefined {
  const n = returns.length;
  const used = (state.usesRanges && ranges) || new Float64Array(n);
  return withKernel((scope) => {
    const [constants, moves, widths, address, z, priors] = [
      dynamics,
      returns,
      used,
      state.values,
      draws,
      nudges,
    ].map((each) => scope.copyIn(each));
    if (!scope.call.pooledRefit(constants, moves, widths, n, address, z, priors)) return undefined;
    return { state: PooledState.read(scope, { dynamics, returns }, address), residuals: scope.copyOut(z, n) };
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
      if (!scope.call.pooledFit(scope.copyIn(dynamics), residuals, ranges, n, address)) return NO_FIT;
      const state = PooledState.read(scope, { dynamics, returns }, address);
      const warnings = [];
      if (!state.usesRanges && window.ranges?.some((range) => range > 0))
        warnings.push('the ranges were too few, too odd or of no help, so closes alone were used');
      if (hasFewMoves(returns))
        warnings.push(`the price moved on fewer than ${FEW_MOVES} days of the window, too few to go by`);
      const filtered: Filtered = {
        state,
        residuals: scope.copyOut(residuals, n),
        law,
        status: 'converged',
        logLikelihood: null,
        warnings,
        createRefit: () => (draws, nudges) => {
          const changes = refit(dynamics, window, state, draws, nudges);
          return changes ? { ...filtered, ...changes } : NO_FIT;
        },
      };
      return filtered;
    });
}
