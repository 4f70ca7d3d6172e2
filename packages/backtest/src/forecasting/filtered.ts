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
  /** The state after a window's days from the place `from` on, with the parameters held fixed. */
  advance: (window: Window, from: number) => FilterState;
  /** Simulated sums of the next days' returns. Without `innovations`, z follows the filter's own law. */
  simulate: (simulation: Simulation, innovations?: Innovations) => Float64Array;
  /** The same sums for given values of z, `horizon` of them a path. They may have overflowed. */
  sumPaths: (draws: Float64Array, paths: WeightedPaths) => Float64Array;
}

/** A window as a filter leaves it. */
export interface Filtered {
  state: FilterState;
  /** What z has been. The filter's next fit may overwrite them. */
  residuals: Float64Array;
  /** The law that the filter assumed for z. */
  law: Distribution | null;
  status: FitStatus;
  logLikelihood: number | null;
  /** Each is a clause without figures, so that a backtest can count the days that it holds for. */
  doubts: readonly Notice[];
  createRefit: () => Refit;
}

/** How many `nudges` a refit is given. */
export const NUDGES = 8;

/**
 * Fits a window made anew from `draws` of z, one a day, which it may overwrite. The result's residuals are that window's, and its state is
 * the new parameters' on the real one. `nudges` are standard normal values, for what the fit takes from a prior.
 */
export type Refit = (draws: Float64Array, nudges: Float64Array) => Filtered | Failure;

/** Fits successive windows of one series. A window is never constant, and has no halts. */
export type Filter = (window: Window) => Filtered | Failure;

/** Gives a filter the place for one thing that it carries from window to window. */
export type Remember = () => TrackerMemory;
