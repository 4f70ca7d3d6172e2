import { incompleteBeta, logGamma } from '@tailrisk/core-stats';

/** x breaches in n days, where each day has probability p of a breach. */
export interface Count {
  x: number;
  n: number;
  p: number;
}

export const atMost = (x: number, n: number, p: number): number =>
  x < 0 ? 0 : x >= n ? 1 : incompleteBeta(1 - p, n - x, x + 1);

export const atLeast = (x: number, n: number, p: number): number =>
  x > n ? 0 : x <= 0 ? 1 : incompleteBeta(p, x, n - x + 1);

export const logChoose = (n: number, k: number): number =>
  logGamma(n + 1) - logGamma(k + 1) - logGamma(n - k + 1);
