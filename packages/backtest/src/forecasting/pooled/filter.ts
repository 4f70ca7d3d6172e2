import { notice } from '@tailrisk/core-stats/checks';
import { withForecasting } from '@tailrisk/kernel/internal';
import { studentT } from '@tailrisk/skewed-dists';
import { type Failure, type Filtered, NO_FIT } from '../filtered.js';
import type { Window } from '../window.js';
import { NU, PooledState } from './state.js';

/** The fields of the kernel's `Dynamics` class, in its order. That class explains them. */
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
export const MIN_POOLED_TRADING_DAYS = 20;
const FEW_MOVES = 50;

export function hasFewerMoves(returns: Float64Array, least: number): boolean {
  let moves = 0;
  for (let t = 0; t < returns.length && moves < least; t++) if (returns[t] !== 0) moves++;
  return moves < least;
}

const toKernelForm = (constants: Dynamics): Float64Array =>
  Float64Array.from(FIELDS, (name) => constants[name]);

/**
 * Whether the ranges move with the same days' returns as real ranges do, once these dynamics have removed the
 * volatility from both.
 */
export function rangesLookReal(constants: Dynamics, returns: Float64Array, ranges: Float64Array): boolean {
  return withForecasting((scope) => {
    const [dynamics, moves, widths] = [toKernelForm(constants), returns, ranges].map((each) =>
      scope.copyIn(each),
    );
    return scope.call.rangesLookReal(dynamics, moves, widths, returns.length) !== 0;
  });
}

/** The window's fit and residuals, or undefined if the fit fails. Writes each day's σ to `volatilities`, if given. */
function fitWindow(
  dynamics: Float64Array,
  { returns, ranges }: Window,
  volatilities?: Float64Array,
): { state: PooledState; residuals: Float64Array } | undefined {
  const n = returns.length;
  return withForecasting((scope) => {
    const residuals = scope.copyIn(returns);
    const widths = ranges ? scope.copyIn(ranges) : 0;
    const address = scope.reserve(scope.call.pooledStateLength());
    const sigmas = volatilities ? scope.reserve(n) : 0;
    if (!scope.call.pooledFit(scope.copyIn(dynamics), residuals, widths, n, address, sigmas))
      return undefined;
    volatilities?.set(scope.view(sigmas, n));
    return {
      state: PooledState.read(scope, { dynamics, returns }, address),
      residuals: scope.copyOut(residuals, n),
    };
  });
}

/**
 * The standard deviation of one market's dynamics around the pooled values, in log odds.
 * docs/forecasting.md has the evidence.
 */
const SPREAD_OF_DYNAMICS = 0.8;

function nudge(constants: Dynamics, [fast, slow, level]: Float64Array): Dynamics {
  const move = (share: number, by: number): number =>
    1 / (1 + (1 / share - 1) * Math.exp(-SPREAD_OF_DYNAMICS * by));
  const levelWeight = move(constants.levelWeight, level);
  return {
    ...constants,
    fastGain: move(constants.fastGain, fast),
    fastGainWithRange: move(constants.fastGainWithRange, fast),
    slowGain: move(constants.slowGain, slow),
    slowGainWithRange: move(constants.slowGainWithRange, slow),
    levelWeight,
    slowWeight: (constants.slowWeight * (1 - levelWeight)) / (1 - constants.levelWeight),
  };
}

/**
 * One bootstrap fit. The first three nudges perturb the dynamics, and the other five perturb the priors.
 * `draws` is overwritten with the new residuals.
 */
function refit(
  constants: Dynamics,
  { returns, ranges }: Window,
  draws: Float64Array,
  nudges: Float64Array,
): ReturnType<typeof fitWindow> {
  const dynamics = toKernelForm(nudge(constants, nudges));
  const n = returns.length;
  return withForecasting((scope) => {
    const [moved, moves, z, priors] = [dynamics, returns, draws, nudges.subarray(3)].map((each) =>
      scope.copyIn(each),
    );
    const [widths, address] = [
      ranges ? scope.copyIn(ranges) : 0,
      scope.reserve(scope.call.pooledStateLength()),
    ];
    if (!scope.call.pooledRefit(moved, moves, widths, n, address, z, priors)) return undefined;
    draws.set(scope.view(z, n));
    return { state: PooledState.read(scope, { dynamics, returns }, address), residuals: draws };
  });
}

/**
 * A filter whose volatility dynamics were estimated over many markets.
 * Each fit adapts them to its window, and a longer window moves them further from the pooled values.
 */
export function createPooledFilter(
  constants: Dynamics,
): (window: Window, volatilities?: Float64Array) => (Filtered & { state: PooledState }) | Failure {
  const dynamics = toKernelForm(constants);
  const law = studentT({ nu: NU });
  return (window, volatilities) => {
    const fit = fitWindow(dynamics, window, volatilities);
    if (!fit) return NO_FIT;
    const doubts = [];
    if (!fit.state.usesRanges && window.ranges?.some((range) => range > 0))
      doubts.push(
        notice(
          'RANGES_UNUSED',
          'the daily highs and lows were too few, implausible or of no help, so closes alone were used',
        ),
      );
    if (hasFewerMoves(window.returns, FEW_MOVES))
      doubts.push(
        notice(
          'FEW_OBSERVATIONS',
          `the series moved on fewer than ${FEW_MOVES} days of the window, too few for a reliable forecast`,
        ),
      );
    const filtered: Filtered & { state: PooledState } = {
      ...fit,
      law,
      status: 'converged',
      logLikelihood: null,
      doubts,
      createRefit: () => (draws, nudges) => {
        const changes = refit(
          constants,
          fit.state.usesRanges ? window : { ...window, ranges: null },
          draws,
          nudges,
        );
        return changes ? { ...filtered, ...changes } : NO_FIT;
      },
    };
    return filtered;
  };
}
