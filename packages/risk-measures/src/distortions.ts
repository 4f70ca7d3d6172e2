import { incompleteBeta, normalCdf, normalQuantile } from '@tailrisk/core-stats';
import { checkAbove, checkLevel, checkWithin } from '@tailrisk/core-stats/checks';
import { PROBABILITY_FUZZ } from './source.js';

/** Reweights a survival probability: non-decreasing, with g(0) = 0 and g(1) = 1. */
export type Distortion = (u: number) => number;

function checkExponent(a: number): number {
  return checkWithin(checkAbove(a, 'a'), 'a', 0, 1);
}

/** The incomplete beta function I_u(a, b), for 0 < a <= 1 <= b. */
export function betaDistortion(a: number, b: number): Distortion {
  checkExponent(a);
  checkWithin(b, 'b', 1);
  return (u) => incompleteBeta(u, a, b);
}

/** u^a, for 0 < a <= 1. */
export function proportionalHazardDistortion(a: number): Distortion {
  checkExponent(a);
  return (u) => u ** a;
}

/** 1 - (1 - u)^a, for a >= 1: the expected worst of `a` draws. */
export function dualPowerDistortion(a: number): Distortion {
  checkWithin(a, 'a', 1);
  return (u) => -Math.expm1(a * Math.log1p(-u));
}

/** (1 + a)·u - a·u², for 0 <= a <= 1. */
export function giniDistortion(a: number): Distortion {
  checkWithin(a, 'a', 0, 1);
  return (u) => u + a * u * (1 - u);
}

/** Φ(Φ⁻¹(u) + Φ⁻¹(level)). On a normal law it gives the VaR at that level. */
export function wangDistortion(level: number): Distortion {
  const shift = normalQuantile(checkLevel(level));
  return (u) => normalCdf(normalQuantile(u) + shift);
}

/** min(u/(1 - level), 1), which gives ES. */
export function expectedShortfallDistortion(level: number): Distortion {
  const tail = 1 - checkLevel(level);
  return (u) => Math.min(u / tail, 1);
}

/** A step at 1 - level, which gives VaR. The only one here that is not concave. */
export function valueAtRiskDistortion(level: number): Distortion {
  const tail = 1 - checkLevel(level);
  return (u) => Number(u > tail + PROBABILITY_FUZZ);
}
