// Φ for many values at once, by a Taylor series around the nearest point of a table.
import { Doubles } from '../arrays/doubles';
import { add, both, choose, mul, mulAdd, sub } from '../arrays/pair';
import { normalCdf, normalCdfPair } from './normal';

const PER_UNIT = 256;
const REACH = 8;
const MIDDLE = REACH * PER_UNIT;
/** Adding this constant rounds a value to the nearest table point, and leaves that point's index in the low bits. */
const ROUNDER: f64 = 6755399441055744.0 / PER_UNIT + REACH;
/** Φ and the density, at each point from -REACH to REACH. */
const POINTS = memory.data(16 * (2 * MIDDLE + 1), 16);

/**
 * Values are located in one loop and expanded in another, a batch at a time.
 * A single loop would stall on its long chain of dependent operations.
 */
const BATCH = 128;
const NEAREST = memory.data(8 * BATCH, 16);
const GAPS = memory.data(8 * BATCH, 16);

function isInReach(z: v128): v128 {
  return f64x2.lt(f64x2.abs(z), both(REACH));
}

function buildTable(): void {
  for (let i = 0; i <= 2 * MIDDLE; i++) {
    const x = f64(i - MIDDLE) / PER_UNIT;
    v128.store(POINTS + 16 * i, f64x2(normalCdf(x), Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI)));
  }
}

/** Finds each value's nearest point, and its distance from that. False if some value is beyond the table. */
function locate(values: Doubles, n: i32): bool {
  let areNear = i64x2.splat(-1);
  for (let i = 0; i < n; i += 2) {
    const isNear = isInReach(values.pair(i));
    const z = v128.and(values.pair(i), isNear);
    const rounded = add(z, both(ROUNDER));
    v128.store(8 * i, rounded, NEAREST);
    v128.store(8 * i, sub(z, sub(rounded, both(ROUNDER))), GAPS);
    areNear = v128.and(areNear, isNear);
  }
  return i64x2.all_true(areNear);
}

/**
 * Φ of the located values, by Taylor's series in Hermite's polynomials:
 * Φ(x + d) = Φ(x) + density(x)·d·(1 - x·d/2 + (x² - 1)·d²/6 - (x³ - 3x)·d³/24 + (x⁴ - 6x² + 3)·d⁴/120).
 */
function expand(out: Doubles, n: i32): void {
  for (let i = 0; i < n; i += 2) {
    const one = v128.load(16 * load<u32>(8 * i, NEAREST), POINTS);
    const other = v128.load(16 * load<u32>(8 * i, NEAREST + 8), POINTS);
    const x = sub(v128.load(8 * i, NEAREST), both(ROUNDER));
    const d = v128.load(8 * i, GAPS);
    const u = mul(x, d);
    const v = mul(d, d);
    // The series, written in u = x·d and v = d².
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
    out.setPair(i, add(v128.shuffle<f64>(one, other, 0, 2), rise));
  }
}

/** Replaces each value by Φ of it, to the last digits. */
export function takeNormalCdfs(values: Doubles, n: i32): void {
  if (load<f64>(POINTS) == 0) buildTable();
  for (let start = 0; start < n; start += BATCH) {
    const batch = values.from(start);
    const count = min(BATCH, n - start);
    if (locate(batch, count)) {
      expand(batch, count);
      continue;
    }
    for (let i = 0; i < count; i += 2) {
      const z = batch.pair(i);
      locate(batch.from(i), 2);
      expand(batch.from(i), 2);
      batch.setPair(i, choose(isInReach(z), batch.pair(i), normalCdfPair(z)));
    }
  }
}
