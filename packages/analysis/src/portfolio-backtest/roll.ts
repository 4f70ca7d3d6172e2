import type { MethodForecasts } from '@tailrisk/backtest';
import { type Risk, RiskError } from '@tailrisk/core-stats';
import { isConstant } from '@tailrisk/core-stats/checks';
import { findImplausible, gatherEvidence } from '@tailrisk/core-stats/internal';
import { combine } from '@tailrisk/portfolio/internal';
import { attemptAnything } from '../part.js';
import type { JointModel, Task } from './models.js';

export interface Schedule {
  /** The returns before the first forecast. */
  window: number;
  /** Whether a refit sees all earlier days, not only the window. */
  expanding: boolean;
  refitEvery: number;
  seed: number;
  onRefit: () => void;
}

export interface PortfolioForecasts extends MethodForecasts {
  /** NaN only on the days listed in `failures`. */
  valueAtRisk: Float64Array;
  expectedShortfall: Float64Array;
}

/** A model's forecasts of each day after the window, one row per level. Each sees only the days before it. */
export function rollModel(
  method: string,
  model: JointModel,
  returns: Float64Array[],
  { weights, levels }: Task,
  { window, expanding, refitEvery, seed, onRefit }: Schedule,
): PortfolioForecasts[] {
  const days = returns[0].length;
  const forecasts: Risk[][] = [];
  const failures: { index: number; reason: string }[] = [];
  const refits = new Map<string, ReturnType<JointModel>>();
  let implausible = 0;
  for (let first = window; first < days; first += refitEvery) {
    const end = Math.min(days, first + refitEvery);
    const past = returns.map((column) => column.subarray(expanding ? 0 : first - window, first));
    // An asset that has not moved in the window is cash.
    const moving = [...past.keys()].filter((j) => !isConstant(past[j]));
    const pick = <Item>(all: Item[]): Item[] => moving.map((j) => all[j]);
    const refit = refits.get(moving.join()) ?? model({ weights: pick(weights), levels });
    refits.set(moving.join(), refit);
    const { reason } = attemptAnything(() => {
      if (moving.length === 0) throw new RiskError('FIT_FAILED', 'No asset moves in the window.');
      const { forecast, observe } = refit(pick(past), (seed + first) % 2 ** 32);
      for (let t = first; t < end; t++) {
        forecasts[t - window] = forecast();
        observe(pick(returns).map((column) => column[t]));
      }
    });
    for (let index = first - window; reason && index < end - window; index++)
      if (!(index in forecasts)) failures.push({ index, reason });
    const evidence = gatherEvidence(combine(past, weights), 'long');
    if (forecasts.at(first - window)?.some((risk, i) => findImplausible(risk, evidence, levels[i])))
      implausible++;
    onRefit();
  }
  const warnings = [
    ...(failures.length > 0
      ? [`${method}: ${failures.length} days have no forecast. ${failures[0].reason}`]
      : []),
    ...(implausible > 0
      ? [`${method}: ${implausible} refits gave a figure far outside what their window's losses support.`]
      : []),
  ];
  return levels.map((level, i) => {
    const column = (field: keyof Risk): Float64Array =>
      new Float64Array(days - window).map((_, t) => forecasts.at(t)?.[i][field] ?? NaN);
    return {
      method,
      level,
      valueAtRisk: column('valueAtRisk'),
      expectedShortfall: column('expectedShortfall'),
      failures,
      warnings,
    };
  });
}
