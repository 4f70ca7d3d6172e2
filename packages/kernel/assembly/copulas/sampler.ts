import { Doubles } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { both } from '../arrays/pair';
import { affine } from '../arrays/vector';
import { Random } from '../random';

/** Draws come in blocks of this many, each from its own random stream, so any block can be drawn again alone. */
export const BLOCK = 256;

function keepInside(u: v128): v128 {
  return f64x2.pmin(f64x2.pmax(u, both(1e-300)), both(1 - f64.EPSILON / 2));
}

/** Draws from a copula, one row of `BLOCK` uniforms per variable. */
export abstract class Sampler {
  readonly uniforms: Doubles;
  /** Bit j set: variable j is turned into 1 - u. That is all a rotation does. */
  flips: i32 = 0;
  protected readonly scratch: Doubles = Doubles.create(BLOCK);
  protected readonly random: Random = new Random(0, 0);

  constructor(readonly dimension: i32) {
    this.uniforms = Doubles.create(dimension * BLOCK);
  }

  row(variable: i32): Doubles {
    return this.uniforms.from(variable * BLOCK);
  }

  drawBlock(seed: f64, block: f64): void {
    this.random.restart(seed, block);
    this.draw();
    for (let j = 0; j < this.dimension; j++) {
      const row = this.row(j);
      if (j < 2 && ((this.flips >> j) & 1) == 1) affine(row, -1, row, 1, BLOCK);
      for (let i = 0; i < BLOCK; i += 4) {
        row.setPair(i, keepInside(row.pair(i)));
        row.from(i).setPair(2, keepInside(row.from(i).pair(2)));
      }
    }
  }

  protected abstract draw(): void;

  protected drawUniforms(out: Doubles): void {
    const random = this.random;
    for (let i = 0; i < BLOCK; i++) out[i] = random.uniform();
  }

  protected drawExponentials(out: Doubles): void {
    this.drawUniforms(out);
    takeLogs(out);
    for (let i = 0; i < BLOCK; i += 2) out.setPair(i, f64x2.neg(out.pair(i)));
  }
}

// One transcendental function a loop keeps its constants in registers.

export function takeLogs(x: Doubles): void {
  for (let i = 0; i < BLOCK; i += 2) x.setPair(i, Pair.log(x.pair(i)));
}

export function takeLogsOfOnePlus(x: Doubles): void {
  for (let i = 0; i < BLOCK; i += 2) x.setPair(i, Pair.log1p(x.pair(i)));
}

/** x = exp(factor·x) */
export function exponentiate(x: Doubles, factor: f64): void {
  for (let i = 0; i < BLOCK; i += 2) x.setPair(i, Pair.exp(f64x2.mul(both(factor), x.pair(i))));
}
