import type { Backtest, NextForecast, RollingForecast } from '@tailrisk/backtest';
import type { Side, Warned } from '@tailrisk/core-stats';
import type { Suspect } from '@tailrisk/series';
import type { OwnUnits } from '../common/own-units.js';
import type { Part } from '../common/part.js';
import type { Paced } from '../common/period.js';

/** A headline as it would be with the suspected faults in the prices mended. */
export interface Doubt extends Pick<NextForecast, 'level' | 'valueAtRisk' | 'expectedShortfall' | 'money'> {
  /** The suspected faults. With several series, `name` says which series each fault is in. */
  suspects: (Suspect & { name?: string })[];
}

/** Quantiles of the sum of the coming days' returns. */
export interface Fan {
  method: string;
  days: number[];
  probabilities: number[];
  /** `quantiles[i][j]` is the quantile after `days[i]` days at `probabilities[j]`. */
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
  /** The names of the requested methods, including any that gave no forecast. Empty if `next` has no data. */
  methods?: string[];
  /**
   * Each method's next forecast at each level. `money` is for a position worth 1. If the input is levels, `money` is
   * for a position that gains 1 per unit; for changes there is no `money`. Each level's headline has an `interval`,
   * where one can be computed.
   */
  next: Part<NextForecast[]>;
  /** Each method's probability of each loss in the `losses` option. */
  chances?: Chance[];
  /** The fan chart of the headline's method. Only `analyze` gives it, and only for a single series. */
  fan?: Fan;
  /** One entry for each level at which suspected faults in the prices move the headline by more than a tenth. */
  doubts?: Doubt[];
  /**
   * The backtest, at the same horizon as the forecasts. A row of `rolling` has its own `outcomes` if it was not
   * judged on the shared ones, as with `auto`'s longer record.
   */
  backtest: Part<Omit<Backtest, 'rolling'> & { rolling: (RollingForecast & { outcomes?: Float64Array })[] }>;
}
