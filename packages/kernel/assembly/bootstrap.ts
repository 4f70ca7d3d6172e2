import { Doubles } from './arrays/doubles';
import { Random } from './random';

/** How many resamples of the n centred values have a t ratio of at least `observed`. */
export function countBootstrapAbove(
  values: Doubles,
  n: i32,
  observed: f64,
  replications: i32,
  seed: f64,
): i32 {
  const random = new Random(seed, 0);
  let count = 0;
  for (let r = 0; r < replications; r++) count += i32(resampledRatio(values, n, random) >= observed);
  return count;
}

function resampledRatio(values: Doubles, n: i32, random: Random): f64 {
  let total: f64 = 0;
  let squares: f64 = 0;
  for (let i = 0; i < n; i++) {
    const value = values[i32(((random.bits() >> 32) * u64(n)) >> 32)];
    total += value;
    squares += value * value;
  }
  return total / Math.sqrt(max(0, n * squares - total * total) / (n - 1));
}
