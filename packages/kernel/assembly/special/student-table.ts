import { Doubles } from '../arrays/doubles';
import { studentCdf } from './student';

const CELL_BITS = 5;
const OCTAVES = 6;
const NODES = 8;

/**
 * The t CDF at one nu, for sampling: polynomials of degree 7 through Chebyshev nodes, on 32 cells to each
 * doubling of 1 + |t|, built when first needed. Within 1e-13 of the exact value.
 */
export class StudentTable {
  private readonly coefficients: Doubles = Doubles.zeros(NODES * (OCTAVES << CELL_BITS));
  private readonly nodes: Doubles = Doubles.create(NODES);

  constructor(private readonly nu: f64) {
    for (let i = 0; i < NODES; i++) this.nodes[i] = (1 - Math.cos((Math.PI * (i + 0.5)) / NODES)) / 2;
  }

  @inline
  cdf(t: f64): f64 {
    // The exponent and leading bits of 1 + |t| number the cell; the remaining bits are the place within it.
    const bits = reinterpret<u64>(1 + Math.abs(t)) - reinterpret<u64>(1.0);
    const cell = i32(bits >> (52 - CELL_BITS));
    if (cell >= OCTAVES << CELL_BITS) return studentCdf(t, this.nu);
    const c = this.coefficients.from(NODES * cell);
    if (c[0] == 0) this.build(cell, c);
    const s = reinterpret<f64>(((bits << (12 + CELL_BITS)) >> 12) | reinterpret<u64>(1.0)) - 1;
    const s2 = s * s;
    const tail =
      c[0] + s * c[1] + s2 * (c[2] + s * c[3]) + s2 * s2 * (c[4] + s * c[5] + s2 * (c[6] + s * c[7]));
    return Math.abs(f64(i32(t > 0)) - tail);
  }

  /** Divided differences, then expansion into powers. */
  private build(cell: i32, c: Doubles): void {
    const nodes = this.nodes;
    const octave = f64(1 << (cell >> CELL_BITS));
    for (let i = 0; i < NODES; i++) {
      const size = octave * (1 + (f64(cell % (1 << CELL_BITS)) + nodes[i]) / f64(1 << CELL_BITS)) - 1;
      c[i] = studentCdf(-size, this.nu);
    }
    for (let k = 1; k < NODES; k++) {
      for (let i = NODES - 1; i >= k; i--) c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - k]);
    }
    for (let k = NODES - 2; k >= 0; k--) {
      for (let i = k; i < NODES - 1; i++) c[i] -= nodes[k] * c[i + 1];
    }
  }
}
