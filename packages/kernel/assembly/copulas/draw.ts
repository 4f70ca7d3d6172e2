// What the bridge does with the handle that a family's `<name>Sampler` gives.
import { Doubles } from '../arrays/doubles';
import { BLOCK, Sampler } from './sampler';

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
