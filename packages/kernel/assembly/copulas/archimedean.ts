// Marshall and Olkin (1988): u = ψ(E/V), with E exponential for each variable and one frailty V whose
// Laplace transform is the generator ψ.
import { Doubles } from '../arrays/doubles';
import { div } from '../arrays/pair';
import { BLOCK, Sampler } from './sampler';

/** Closer than this to independence, no sample could tell the difference. */
export const NEGLIGIBLE: f64 = 1e-12;

export function divide(x: Doubles, by: Doubles): void {
  for (let i = 0; i < BLOCK; i += 2) x.setPair(i, div(x.pair(i), by.pair(i)));
}

export class IndependenceSampler extends Sampler {
  protected draw(): void {
    for (let j = 0; j < this.dimension; j++) this.drawUniforms(this.row(j));
  }
}

export abstract class FrailtySampler extends Sampler {
  protected readonly frailty: Doubles = Doubles.create(BLOCK);

  constructor(
    dimension: i32,
    protected readonly theta: f64,
  ) {
    super(dimension);
  }

  protected abstract drawFrailty(): void;

  /** Turns a row of exponentials into uniforms. */
  protected abstract applyGenerator(row: Doubles): void;

  protected draw(): void {
    this.drawFrailty();
    for (let j = 0; j < this.dimension; j++) {
      this.drawExponentials(this.row(j));
      this.applyGenerator(this.row(j));
    }
  }
}
