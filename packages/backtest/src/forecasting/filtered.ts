import type { Distribution, FitStatus, Notice, SeedOptions } from '@tailrisk/core-stats';
import type { TrackerMemory } from '@tailrisk/garch/internal';
import type { Window } from './window.js';

/** Why a window gave no forecast. */
export type Failure = string;

export const NO_FIT: Failure = 'the volatility model has no maximum likelihood';
export const TOO_FEW_DAYS: Failure = 'a halt leaves too few days of trading in the window';

/** A law for standardised residuals, or a sample of them. */
export type Innovations = Distribution | ArrayLike<number>;

export interface Simulation extends SeedOptions {
  horizon: number;
  paths?: number;
}

export interface WeightedPaths {
  horizon: number;
  /** One per path. */
  probabilities: Float64Array;
}

/** A fitted filter at the end of a day: tomorrow's return is `mean + volatility·z`. */
export interface FilterState {
  readonly next: { mean: number; volatility: number };
  /** The state after taking in the window's days from index `from` to the end, with the parameters held fixed. */
  advance: (window: Window, from: number) => FilterState;
  /** Simulated sums of the next days' returns. Without `innovations`, z follows the filter's own law. */
  simulate: (simulation: Simulation, innovations?: Innovations) => Float64Array;
  /** Each path's sum of returns for given values of z, `horizon` values per path. A sum may have overflowed. */
  sumPaths: (draws: Float64Array, paths: WeightedPaths) => Float64Array;
}

/** The result of fitting a filter to a window. */
export interface Filtered {
  state: FilterState;
  /** The standardised residuals z of the fitted days. The filter's next fit may overwrite this array. */
  residuals: Float64Array;
  /** The law that the filter assumed for z. */
  law: Distribution | null;
  status: FitStatus;
  logLikelihood: number | null;
  /**
   * Warnings about the fit. Each message is a clause without figures, so that it reads the same from day to day and a
   * backtest can count the days on which it applies.
   */
  doubts: readonly Notice[];
  createRefit: () => Refit;
}

/** The length of the `nudges` array that a `Refit` takes. */
export const NUDGES = 8;

/**
 * One bootstrap fit: builds a synthetic window from `draws` of z, one per day, and fits it. `draws` may be
 * overwritten. The result has the synthetic window's residuals, and the state that the new parameters give on the
 * real window. `nudges` are standard normal values that perturb whatever the fit takes from a prior.
 */
export type Refit = (draws: Float64Array, nudges: Float64Array) => Filtered | Failure;

/** Fits successive windows of one series. A window is never constant, and has no halts. */
export type Filter = (window: Window) => Filtered | Failure;

/** Gives a filter a slot in which to carry one GARCH search's warm start from window to window. */
export type Remember = () => TrackerMemory;
