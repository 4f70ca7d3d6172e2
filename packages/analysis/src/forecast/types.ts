import type { Backtest, NextForecast, RollingForecast } from '@tailrisk/backtest';
import type { Side, Warned } from '@tailrisk/core-stats';
import type { OwnUnits } from '../common/own-units.js';
import type { Part } from '../common/part.js';

export interface ForecastAnalysis extends OwnUnits, Warned {
  window: number;
  levels: number[];
  side: Side;
  horizon: number;
  /** The names of the methods that were asked for, even those without a figure; none if `next` has no data. */
  methods?: string[];
  /** `money` is for a position worth 1, or for levels one that gains 1 a unit; changes have none. Each level's headline has an `interval`, where one exists. */
  next: Part<NextForecast[]>;
  /** Of forecasts for the same horizon. A row has `outcomes` of its own if it was judged on others than the book's. */
  backtest: Part<Omit<Backtest, 'rolling'> & { rolling: (RollingForecast & { outcomes?: Float64Array })[] }>;
}
