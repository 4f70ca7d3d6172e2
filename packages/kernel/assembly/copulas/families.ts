// One constructor per family. Each gives a handle for `copulaDraw` and the portfolio functions.
import { Doubles } from '../arrays/doubles';
import {
  ClaytonSampler,
  FrankSampler,
  GumbelSampler,
  IndependenceSampler,
  StrongFrankSampler,
} from './archimedean';
import { GaussianSampler, StudentSampler } from './elliptical';
import { ClaytonPairSampler, FrankPairSampler } from './pairs';
import { BLOCK, Sampler } from './sampler';

/** Closer than this to independence, no sample could tell the difference. */
const NEGLIGIBLE: f64 = 1e-12;

export function gaussianSampler(dimension: i32, factor: Doubles): Sampler {
  return new GaussianSampler(dimension, factor);
}

export function studentSampler(dimension: i32, factor: Doubles, nu: f64): Sampler {
  return new StudentSampler(dimension, factor, nu);
}

export function claytonSampler(dimension: i32, theta: f64): Sampler {
  if (theta < NEGLIGIBLE) return new IndependenceSampler(dimension);
  if (dimension == 2 && theta > 1e-3 && theta < 15) return new ClaytonPairSampler(theta);
  return new ClaytonSampler(dimension, theta);
}

export function gumbelSampler(dimension: i32, theta: f64): Sampler {
  if (theta - 1 < NEGLIGIBLE) return new IndependenceSampler(dimension);
  return new GumbelSampler(dimension, theta);
}

/** A negative theta is the positive one with a variable flipped. */
export function frankSampler(dimension: i32, theta: f64): Sampler {
  const size = Math.abs(theta);
  if (size < NEGLIGIBLE) return new IndependenceSampler(dimension);
  let sampler: Sampler;
  if (size > 18) sampler = new StrongFrankSampler(dimension, size);
  else if (dimension == 2) sampler = new FrankPairSampler(size);
  else sampler = new FrankSampler(dimension, size);
  sampler.flips = theta < 0 ? 2 : 0;
  return sampler;
}

export function copulaFlip(sampler: Sampler, flips: i32): void {
  sampler.flips ^= flips;
}

/** Draws `first` to `first + count - 1` of a seed's sequence, as one row of `count` per variable. `first` starts a block. */
export function copulaDraw(sampler: Sampler, seed: f64, first: f64, count: i32, out: Doubles): void {
  for (let done = 0; done < count; done += BLOCK) {
    sampler.drawBlock(seed, (first + done) / BLOCK);
    for (let j = 0; j < sampler.dimension; j++)
      out.from(j * count + done).copyFrom(sampler.row(j), min(BLOCK, count - done));
  }
}
