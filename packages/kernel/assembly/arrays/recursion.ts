// Linear recursions, shared by the MA part of the mean, the variance models and their derivatives.
import { Doubles } from './doubles';
import { both, mulAdd } from './pair';

/** out[t] = input[t] + Σ weights[j]·out[t-1-j], starting from zeros. `out` and `input` must differ. */
export function recurForward(out: Doubles, input: Doubles, weights: Doubles, order: i32, n: i32): void {
  const scalarSteps = order == 1 ? min(n, 2) : n;
  for (let t = 0; t < scalarSteps; t++) {
    let value = input[t];
    for (let j = min(order, t) - 1; j >= 0; j--) value += weights[j] * out[t - 1 - j];
    out[t] = value;
  }
  if (order != 1) return;
  // Two days a step halve the chain of dependent operations: y[t] = u[t] + w·u[t-1] + w²·y[t-2].
  const w = both(weights[0]);
  const wSquared = both(weights[0] * weights[0]);
  let y = out.pair(0);
  for (let t = 2; t < n; t += 2) {
    y = mulAdd(wSquared, y, mulAdd(w, input.pair(t - 1), input.pair(t)));
    out.setPair(t, y);
  }
}

/** The transpose of `recurForward`: out[t] = input[t] + Σ weights[j]·out[t+1+j]. */
export function recurBackward(out: Doubles, input: Doubles, weights: Doubles, order: i32, n: i32): void {
  const lastScalar = order == 1 ? max(0, n - 2 - (n & 1)) : 0;
  for (let t = n - 1; t >= lastScalar; t--) {
    let value = input[t];
    for (let j = min(order, n - 1 - t) - 1; j >= 0; j--) value += weights[j] * out[t + 1 + j];
    out[t] = value;
  }
  if (order != 1) return;
  const w = both(weights[0]);
  const wSquared = both(weights[0] * weights[0]);
  let y = out.pair(lastScalar);
  for (let t = lastScalar - 2; t >= 0; t -= 2) {
    y = mulAdd(wSquared, y, mulAdd(w, input.pair(t + 1), input.pair(t)));
    out.setPair(t, y);
  }
}

/** Whether the recursion forgets its past: all partial autocorrelations (Levinson's step-down) within ±1. */
export function isStable(weights: Doubles, order: i32, scratch: Doubles): bool {
  scratch.copyFrom(weights, order);
  for (let k = order - 1; k >= 0; k--) {
    const partial = scratch[k];
    if (!(Math.abs(partial) < 1)) return false;
    for (let i = 0, j = k - 1; i <= j; i++, j--) {
      const low = scratch[i];
      const high = scratch[j];
      scratch[i] = (low + partial * high) / (1 - partial * partial);
      scratch[j] = (high + partial * low) / (1 - partial * partial);
    }
  }
  return true;
}
