// Under an elliptical law, such as the normal or the t, expected and likeliest moves follow from the covariance alone.
import { dot } from '@tailrisk/core-stats/internal';
import type { MarketFactor } from '@tailrisk/market';
import { centered, findLags, sumsOf } from '@tailrisk/market/internal';

/** A number for each factor. */
export type Vector = number[];
export type Covariance = (vector: Vector) => Vector;

export const inner = (a: Vector, b: Vector): number => a.reduce((total, value, f) => total + value * b[f], 0);
export const plus = (a: Vector, share: number, b: Vector): Vector =>
  a.map((value, f) => value + share * b[f]);

const DAYS_WITH_LAGS = 5;

/**
 * Makes a function that multiplies a vector by the daily covariance of the moves, without forming the matrix.
 * If any market lags, the covariance is estimated from five-day moves.
 */
export function createCovariance(factors: MarketFactor[]): Covariance {
  const daily = factors.map(({ moves }) => centered(moves));
  const days = findLags(daily).length > 0 ? DAYS_WITH_LAGS : 1;
  const rows = days > 1 ? daily.map((own) => sumsOf(own, days)) : daily;
  return (vector) => {
    const mix = new Float64Array(rows[0].length);
    rows.forEach((row, f) => {
      for (let t = 0; vector[f] !== 0 && t < mix.length; t++) mix[t] += vector[f] * row[t];
    });
    return rows.map((row) => dot(row, mix) / (mix.length * days));
  };
}
