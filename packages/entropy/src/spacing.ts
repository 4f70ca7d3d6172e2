import { digamma } from '@tailrisk/core-stats';
import {
  checkInteger,
  checkOptions,
  checkScale,
  isConstant,
  toVaryingSample,
} from '@tailrisk/core-stats/checks';

/** Values this close, relative to the range, differ only by rounding. */
const TIE = 1e-12;

/** Overwrites an ascending sample with its n - 1 spacings, with ties as exact zeros. */
function toSpacings(sorted: Float64Array): Float64Array {
  const last = sorted.length - 1;
  const noise = TIE * (sorted[last] - sorted[0]);
  for (let i = 0; i < last; i++)
    sorted[i] = sorted[i + 1] - sorted[i] > noise ? sorted[i + 1] - sorted[i] : 0;
  return sorted.subarray(0, last);
}

/**
 * Treats ties as rounding: k equal values are spread evenly over a cell, centred on them, that is as wide as
 * the distance to the nearest other value. The sample's other spacings stay as they are.
 */
function spreadTies(spacings: Float64Array): Float64Array {
  if (!spacings.includes(0)) return spacings;
  const spread = spacings.slice();
  for (let start = spacings.indexOf(0), end = start; start >= 0; end = start = spacings.indexOf(0, end)) {
    while (spacings[end] === 0) end++;
    const sides = [start - 1, end].filter((i) => i >= 0 && i < spacings.length);
    const step = Math.min(...sides.map((i) => spacings[i])) / (end - start + 1);
    spread.fill(step, start, end);
    for (const i of sides) spread[i] -= (step * (end - start)) / 2;
  }
  return spread;
}

/**
 * Differential entropy, in nats, from the sorted sample: mean(ln(x(i+1) - x(i))) - ψ(1) + ψ(n).
 * Tied values are first spread over the distance to their nearest neighbour, which keeps it finite.
 * Multiplying x by c adds ln c.
 * @throws RiskError for a constant sample.
 */
export function spacingEntropy(x: ArrayLike<number>): number {
  return entropyOfSorted(toVaryingSample(x, 'x').toSorted());
}

/** `spacingEntropy` of an ascending sample that varies, which it overwrites. */
function entropyOfSorted(sorted: Float64Array): number {
  const spacings = spreadTies(toSpacings(sorted));
  let total = 0;
  for (let i = 0; i < spacings.length; i++) total += Math.log(spacings[i]);
  return total / spacings.length - digamma(1) + digamma(sorted.length);
}

/**
 * `spacingEntropy` on a moving window, or -Infinity for a constant window.
 * The sorted window is updated as it moves, and not sorted again.
 */
export function rollSpacingEntropy(sample: Float64Array, window: number, step: number): Float64Array {
  const sorted = sample.slice(0, window).sort();
  const scratch = new Float64Array(window);
  return new Float64Array(Math.floor((sample.length - window) / step) + 1).map((_, i) => {
    for (let t = Math.max(0, i - 1) * step; t < i * step; t++) replace(sorted, sample[t], sample[t + window]);
    if (isConstant(sample.subarray(i * step, i * step + window))) return -Infinity;
    scratch.set(sorted);
    return entropyOfSorted(checkScale(scratch, 'x'));
  });
}

/** Replaces `old` by `value` in an ascending array, and keeps the array ascending. */
function replace(sorted: Float64Array, old: number, value: number): void {
  let place = sorted.indexOf(old);
  for (; place > 0 && sorted[place - 1] > value; place--) sorted[place] = sorted[place - 1];
  for (; place < sorted.length - 1 && sorted[place + 1] < value; place++) sorted[place] = sorted[place + 1];
  sorted[place] = value;
}

/**
 * Vasicek's (1976) estimate, mean(ln(n/(2m)·(x(i+m) - x(i-m)))), as SciPy's `differential_entropy` with
 * `method="vasicek"`. The default m is √n, rounded. Ties are spread as in `spacingEntropy` only if an m-spacing is
 * zero.
 */
export function vasicekEntropy(x: ArrayLike<number>, options: { m?: number } = {}): number {
  const spacings = toSpacings(toVaryingSample(x, 'x', 3).toSorted());
  const n = x.length;
  const largest = Math.ceil(n / 2) - 1;
  const m = checkInteger(
    checkOptions(options, ['m']).m ?? Math.min(largest, Math.round(Math.sqrt(n))),
    'm',
    1,
    largest,
  );
  const estimate = (gaps: Float64Array): number => {
    const positions = new Float64Array(n);
    gaps.forEach((gap, i) => (positions[i + 1] = positions[i] + gap));
    const logs = positions.reduce(
      (total, _, i) => total + Math.log(positions[Math.min(n - 1, i + m)] - positions[Math.max(0, i - m)]),
      0,
    );
    return logs / n + Math.log(n / (2 * m));
  };
  const plain = estimate(spacings);
  return Number.isFinite(plain) ? plain : estimate(spreadTies(spacings));
}
