// Linear recursions, shared by the MA part of the mean, the variance models and their derivatives.
import { Doubles } from './doubles';
import { both, mul, mulAdd } from './pair';

/** out[t] = input[t] + Σ weights[j]·out[t-1-j], starting from zeros. `out` and `input` must differ. */
export function recurForward(out: Doubles, input: Doubles, weights: Doubles, order: i32, n: i32): void {
  const scalarSteps = order == 1 && n >= 8 ? 4 : n;
  for (let t = 0; t < scalarSteps; t++) {
    let value = input[t];
    for (let j = min(order, t) - 1; j >= 0; j--) value += weights[j] * out[t - 1 - j];
    out[t] = value;
  }
  if (scalarSteps == n) return;
  // Reaching back four days cuts the chain of dependent operations to a quarter:
  // y[t] = v[t] + w²·v[t-2] + w⁴·y[t-4], with v[t] = u[t] + w·u[t-1].
  const w = both(weights[0]);
  const w2 = mul(w, w);
  const w4 = mul(w2, w2);
  let older = out.pair(0);
  let newer = out.pair(2);
  let v = mulAdd(w, input.pair(1), input.pair(2));
  for (let t = 4; t < n; t += 4) {
    const middle = mulAdd(w, input.pair(t - 1), input.pair(t));
    older = mulAdd(w4, older, mulAdd(w2, v, middle));
    v = mulAdd(w, input.pair(t + 1), input.pair(t + 2));
    newer = mulAdd(w4, newer, mulAdd(w2, middle, v));
    out.setPair(t, older);
    out.setPair(t + 2, newer);
  }
}

/** The transpose of `recurForward`: out[t] = input[t] + Σ weights[j]·out[t+1+j]. */
export function recurBackward(out: Doubles, input: Doubles, weights: Doubles, order: i32, n: i32): void {
  const lastScalar = order == 1 && n >= 8 ? (n - 4) & ~3 : 0;
  for (let t = n - 1; t >= lastScalar; t--) {
    let value = input[t];
    for (let j = min(order, n - 1 - t) - 1; j >= 0; j--) value += weights[j] * out[t + 1 + j];
    out[t] = value;
  }
  if (lastScalar == 0) return;
  const w = both(weights[0]);
  const w2 = mul(w, w);
  const w4 = mul(w2, w2);
  let later = out.pair(lastScalar + 2);
  let earlier = out.pair(lastScalar);
  let v = mulAdd(w, input.pair(lastScalar + 1), input.pair(lastScalar));
  for (let t = lastScalar - 4; t >= 0; t -= 4) {
    const middle = mulAdd(w, input.pair(t + 3), input.pair(t + 2));
    later = mulAdd(w4, later, mulAdd(w2, v, middle));
    v = mulAdd(w, input.pair(t + 1), input.pair(t));
    earlier = mulAdd(w4, earlier, mulAdd(w2, middle, v));
    out.setPair(t + 2, later);
    out.setPair(t, earlier);
  }
}

/**
 * out[t] = input[t] + weights[t]·out[t - way] for n days from 0, forwards or backwards. It takes two days at a time,
 * which halves the chain of dependent operations.
 */
export function recurVarying(out: Doubles, input: Doubles, weights: Doubles, n: i32, way: i32): void {
  let value = input[0];
  out[0] = value;
  let t = way;
  for (let pairs = (n - 1) >> 1; pairs > 0; pairs--, t += 2 * way) {
    const near = weights[t];
    const far = weights[t + way];
    const given = input[t];
    out[t] = given + near * value;
    value = input[t + way] + far * given + far * near * value;
    out[t + way] = value;
  }
  if (!(n & 1)) out[t] = input[t] + weights[t] * value;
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
