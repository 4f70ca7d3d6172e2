// Turns a copula's uniforms into asset returns, and those into a portfolio's.
import { Doubles } from '../arrays/doubles';
import { addScaled } from '../arrays/vector';

const CELL_BITS = 7;
/** Tail probabilities from 2^-33 to ½ are tabulated; rarer draws take the last value. */
const OCTAVES = 32;
const NODES = (OCTAVES << CELL_BITS) + 1;
const FIRST_BITS: i64 = i64(1022 - OCTAVES) << 52;

export function quantileNodeCount(): i32 {
  return NODES;
}

/** The tail probabilities at which a margin is tabulated: 128 to each doubling, ascending. */
export function quantileNodes(out: Doubles): void {
  for (let i = 0; i < NODES; i++) out[i] = reinterpret<f64>(FIRST_BITS + (i64(i) << (52 - CELL_BITS)));
}

/** Interpolates in `table`: the lower quantiles at the nodes, then the upper ones. A probability's bits are its index. */
export function applyQuantiles(u: Doubles, count: i32, table: Doubles): void {
  for (let i = 0; i < count; i++) {
    const bits = max<i64>(reinterpret<i64>(0.5 - Math.abs(u[i] - 0.5)) - FIRST_BITS, 0);
    const node = min(i32(bits >> (52 - CELL_BITS)), NODES - 2);
    const share = f64(bits - (i64(node) << (52 - CELL_BITS))) / f64(i64(1) << (52 - CELL_BITS));
    const cell = table.from(node + NODES * i32(u[i] > 0.5));
    u[i] = cell[0] + share * (cell[1] - cell[0]);
  }
}

/** The empirical law of n ascending values. */
export function applySample(u: Doubles, count: i32, sorted: Doubles, n: i32): void {
  for (let i = 0; i < count; i++) u[i] = sorted[min(i32(u[i] * n), n - 1)];
}

/** out = Σ weights[j]·row j */
export function weighRows(rows: Doubles, count: i32, weights: Doubles, dimension: i32, out: Doubles): void {
  for (let i = 0; i < count; i++) out[i] = 0;
  for (let j = 0; j < dimension; j++) addScaled(out, weights[j], rows.from(j * count), count);
}
