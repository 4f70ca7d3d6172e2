import type { Backtest, NextForecast, RollingForecast } from '@tailrisk/backtest';
import type { Side, Warned } from '@tailrisk/core-stats';
import type { Suspect } from '@tailrisk/series';
import type { OwnUnits } from '../common/own-units.js';
import type { Part } from '../common/part.js';
import type { Paced } from '../common/period.js';

/** A headline as it would be with the suspected faults in the prices mended. */
export interface Doubt extends Pick<NextForecast, 'level' | 'valueAtRisk' | 'expectedShortfall' | 'money'> {
  /** Among several series, each has the name of its own. */
  suspects: (Suspect & { name?: string })[];
}

/** Quantiles of the sum of the coming days' returns. */
export interface Fan {
  method: string;
  days: number[];
  probabilities: number[];
  /** For each of the days, one per probability. */
  quantiles: number[][];
}

/** The chance of losing more than `loss` over the horizon. */
export interface Chance {
  method: string;
  loss: number;
  probability: number;
}

export interface ForecastAnalysis extends OwnUnits, Paced, Warned {
  window: number;
  levels: number[];
  side: Side;
  horizon: number;
  /** The names of the methods that were asked for, even those without a figure; none if `next` has no data. */
  methods?: string[];
  /** `money` is for a position worth 1, or for levels one that gains 1 a unit; changes have none. Each level's headline has an `interval`, where one exists. */
  next: Part<NextForecast[]>;
  /** By each method, of each of the `losses` that were asked for. */
  chances?: Chance[];
  /** Of the headline's method. Only `analyze` gives it, and for a single series. */
  fan?: Fan;
  /** For each level whose headline such faults move by more than a tenth. */
  doubts?: Doubt[];
  /** Of forecasts for the same horizon. A row has `outcomes` of its own if it was judged on others, as `auto` is on a longer record. */
  backtest: Part<Omit<Backtest, 'rolling'> & { rolling: (RollingForecast & { outcomes?: Float64Array })[] }>;
}
