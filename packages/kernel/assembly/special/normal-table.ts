// Φ for many values at once, from the nearest of some known points.
import { Doubles } from '../arrays/doubles';
import { add, both, choose, mul, mulAdd, sub } from '../arrays/pair';
import { normalCdf, normalCdfPair } from './normal';

const PER_UNIT = 256;
const REACH = 4;
const MIDDLE = REACH * PER_UNIT;
/** Adding it rounds to a point, whose number then sits in the low bits. */
const ROUNDER: f64 = 6755399441055744.0 / PER_UNIT + REACH;
/** Φ and the density, at each point from -REACH to REACH. */
const POINTS = memory.data(16 * (2 * MIDDLE + 1), 16);

function buildTable(): void {
  for (let i = 0; i <= 2 * MIDDLE; i++) {
    const x = f64(i - MIDDLE) / PER_UNIT;
    v128.store(POINTS + 16 * i, f64x2(normalCdf(x), Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI)));
  }
}

/**
 * Replaces each value by Φ of it, to the last digits, by Taylor's series in Hermite's polynomials:
 * Φ(x + d) = Φ(x) + density(x)·d·(1 - x·d/2 + (x² - 1)·d²/6 - (x³ - 3x)·d³/24 + (x⁴ - 6x² + 3)·d⁴/120).
 */
export function takeNormalCdfs(values: Doubles, n: i32): void {
  if (load<f64>(POINTS) == 0) buildTable();
  for (let i = 0; i < n; i += 2) {
    const z = values.pair(i);
    const isNear = f64x2.lt(f64x2.abs(z), both(REACH));
    const inside = v128.and(z, isNear);
    const rounded = add(inside, both(ROUNDER));
    const one = v128.load(POINTS + 16 * usize(i32x4.extract_lane(rounded, 0)));
    const other = v128.load(POINTS + 16 * usize(i32x4.extract_lane(rounded, 2)));
    const x = sub(rounded, both(ROUNDER));
    const d = sub(inside, x);
    const u = mul(x, d);
    const v = mul(d, d);
    // In u = x·d and v = d².
    const ofU = mulAdd(
      mulAdd(mulAdd(mulAdd(u, both(1.0 / 120), both(-1.0 / 24)), u, both(1.0 / 6)), u, both(-0.5)),
      u,
      both(1),
    );
    const ofV = mulAdd(
      mulAdd(u, both(-1.0 / 20), both(1.0 / 8)),
      u,
      mulAdd(v, both(1.0 / 40), both(-1.0 / 6)),
    );
    const rise = mul(mul(v128.shuffle<f64>(one, other, 1, 3), d), mulAdd(v, ofV, ofU));
    const near = add(v128.shuffle<f64>(one, other, 0, 2), rise);
    values.setPair(i, near);
    if (!i64x2.all_true(isNear)) values.setPair(i, choose(isNear, near, normalCdfPair(z)));
  }
}
