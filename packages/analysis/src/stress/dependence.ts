// Under an elliptical law, such as the normal or the t, expected and likeliest moves follow from the covariance alone.
import { dot } from '@tailrisk/core-stats/internal';
import type { Factor } from '../panel/factor.js';
import { centered, findLags, sumsOf } from '../panel/lags.js';
import type { Panel } from '../panel/panel.js';

/** A number for each factor; 0 for those left out. */
export type Vector = Map<Factor, number>;

export const inner = (a: Vector, b: Vector): number =>
  [...a].reduce((total, [factor, value]) => total + value * (b.get(factor) ?? 0), 0);

export function addTo(target: Vector, share: number, source: Vector): Vector {
  for (const [factor, value] of source) target.set(factor, (target.get(factor) ?? 0) + share * value);
  return target;
}

const DAYS_WITH_LAGS = 5;

/** Multiplies by one day's covariance of the log returns, which is never formed. Lags are counted by taking it over five days. */
export function createCovariance({ columns }: Panel): (vector: Vector) => Vector {
  const daily = [...columns.values()].map(({ returns }) => centered(returns));
  const days = findLags(daily).length > 0 ? DAYS_WITH_LAGS : 1;
  const rows = new Map(
    [...columns.keys()].map((factor, j) => [factor, days > 1 ? sumsOf(daily[j], days) : daily[j]]),
  );
  const count = daily[0].length - days + 1;
  return (vector) => {
    const mix = new Float64Array(count);
    for (const [factor, weight] of vector)
      rows.get(factor)?.forEach((value, t) => (mix[t] += weight * value));
    return new Map([...rows].map(([factor, row]) => [factor, dot(row, mix) / (count * days)]));
  };
}
