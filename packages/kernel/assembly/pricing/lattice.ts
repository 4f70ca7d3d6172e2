// Premiums of early exercise for whole blocks of scenarios. One lattice in σ√T, r·T and (q − r)·T serves every option.
// A node is solved when it is first needed, and is kept between jobs.
import { Doubles } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { add, both, choose, div, first, isNegative, mul, mulAdd, sub } from '../arrays/pair';
import { releaseAll as releaseJob } from '../memory';
import { hasPremium, premiumAt, solvePremium, startOfExercise } from './premium';

const NODES = 280;
// Deviations are spaced by their logarithm, and rates by their square root.
const DEVIATIONS = 144;
const LOWEST_LOG_DEVIATION: f64 = -8;
const PER_LOG_DEVIATION: f64 = 15;
const RATES = 220;
const PER_ROOT_RATE: f64 = 150;
// Each node has a row of premiums, by the log price in standard deviations from where exercise starts.
const POINTS = 288;
const LOWEST_POINT: f64 = -4;
const PER_POINT: f64 = 32;

const DIRECTORY_BYTES: usize = 2 * DEVIATIONS * RATES * RATES;
const ROW_BYTES: usize = 4 * POINTS;
const ROWS: usize = 50000;
const BYTES: usize = DIRECTORY_BYTES + ROWS * ROW_BYTES;

/**
 * The address of the directory, which holds each node's row number, or 0 if the node is unsolved.
 * The rows are stored after the directory.
 */
let directory: usize = 0;
let used: usize = 0;

function forget(): void {
  memory.fill(directory, 0, DIRECTORY_BYTES);
  used = 0;
}

/** Allocates the lattice. Call it first in its job, so that the lattice lies at the bottom of the heap. */
export function openLattice(): void {
  if (directory != 0) return;
  directory = heap.alloc(BYTES);
  forget();
}

/** Releases a job's memory, but takes the bottom of the heap again for the lattice. */
export function releaseAll(): void {
  releaseJob();
  if (directory != 0) heap.alloc(BYTES);
}

function rateAt(place: i32): f64 {
  const root = f64(place - RATES / 2) * (1 / PER_ROOT_RATE);
  return root * Math.abs(root);
}

function solveNode(node: i32): usize {
  if (used == ROWS - 1) forget();
  const row = directory + DIRECTORY_BYTES + ++used * ROW_BYTES;
  const deviation = Math.exp(LOWEST_LOG_DEVIATION + f64(node % DEVIATIONS) / PER_LOG_DEVIATION);
  const rate = rateAt((node / DEVIATIONS) % RATES);
  const payout = rate + rateAt(node / (DEVIATIONS * RATES));
  const isEarly = hasPremium(rate, payout);
  if (isEarly) solvePremium(deviation, rate, payout, NODES);
  const start = first(startOfExercise(both(rate), both(payout)));
  for (let i = 0; i < POINTS; i++)
    store<f32>(row + 4 * i, isEarly ? f32(premiumAt(start + deviation * (LOWEST_POINT + i / PER_POINT))) : 0);
  store<u16>(directory + 2 * node, used);
  return used;
}

/**
 * The number of states in a batch, a power of 2.
 * One loop locates a batch's states, two at a time, and a second loop reads their premiums.
 */
export const BATCH = 128;
// For each state of a batch: its node, its point in the node's row (each -1 outside the lattice), and its
// interpolation weight in each of the four directions.
const NODE = memory.data(4 * BATCH, 16);
const POINT = memory.data(4 * BATCH, 16);
const SHARES = memory.data(16 * BATCH, 16);

class Places {
  /** The number of the node below a rate, plus the share of the way to the next. */
  @inline
  static ofRate(rate: v128): v128 {
    const square = mul(f64x2.abs(rate), both(PER_ROOT_RATE * PER_ROOT_RATE));
    const root = f64x2.floor(f64x2.sqrt(square));
    const share = div(sub(square, mul(root, root)), mulAdd(root, both(2), both(1)));
    return add(both(RATES / 2), choose(isNegative(rate), f64x2.neg(add(root, share)), add(root, share)));
  }

  @inline
  static isWithin(place: v128, count: i32): v128 {
    return v128.and(f64x2.ge(place, both(0)), f64x2.lt(place, both(count - 1)));
  }

  /** The fractional parts of two pairs, in single precision: the first state's two, then the second's. */
  @inline
  static shares(a: v128, b: v128): v128 {
    const ofA = f32x4.demote_f64x2_zero(sub(a, f64x2.floor(a)));
    return v128.shuffle<f32>(ofA, f32x4.demote_f64x2_zero(sub(b, f64x2.floor(b))), 0, 4, 1, 5);
  }
}

/** Finds the lattice positions of up to `BATCH` states, for `lookUpPremium`. */
export function locate(
  logPrices: Doubles,
  deviations: Doubles,
  rates: Doubles,
  payouts: Doubles,
  n: i32,
): void {
  for (let s = 0; s < n; s += 2) {
    const deviation = f64x2.pmax(deviations.pair(s), both(1e-100));
    const v = mul(sub(Pair.log(deviation), both(LOWEST_LOG_DEVIATION)), both(PER_LOG_DEVIATION));
    const r = Places.ofRate(rates.pair(s));
    const c = Places.ofRate(sub(payouts.pair(s), rates.pair(s)));
    const distance = div(sub(logPrices.pair(s), startOfExercise(rates.pair(s), payouts.pair(s))), deviation);
    const z = mul(sub(distance, both(LOWEST_POINT)), both(PER_POINT));
    const isInside = v128.and(
      Places.isWithin(v, DEVIATIONS),
      v128.and(Places.isWithin(r, RATES), Places.isWithin(c, RATES)),
    );
    const node = mulAdd(
      mulAdd(f64x2.floor(c), both(RATES), f64x2.floor(r)),
      both(DEVIATIONS),
      f64x2.floor(v),
    );
    v128.store64_lane(NODE + 4 * s, i32x4.trunc_sat_f64x2_s_zero(choose(isInside, node, both(-1))), 0);
    v128.store64_lane(
      POINT + 4 * s,
      i32x4.trunc_sat_f64x2_s_zero(choose(Places.isWithin(z, POINTS), z, both(-1))),
      0,
    );
    const ofRates = Places.shares(r, c);
    const ofRest = Places.shares(v, z);
    v128.store(SHARES + 16 * s, v128.shuffle<f64>(ofRates, ofRest, 0, 2));
    v128.store(SHARES + 16 * s, v128.shuffle<f64>(ofRates, ofRest, 1, 3), 16);
  }
}

class Rows {
  @inline
  static find(node: i32, point: i32): usize {
    let row = usize(load<u16>(directory + 2 * node));
    if (row == 0) row = solveNode(node);
    return directory + DIRECTORY_BYTES + row * ROW_BYTES + 4 * point;
  }

  /** Two neighbouring points of a node's row, then the same two at the next deviation. */
  @inline
  static read(node: i32, point: i32): v128 {
    const low = v128.load64_zero(Rows.find(node, point));
    return v128.load64_lane(Rows.find(node + 1, point), low, 1);
  }

  @inline
  static mix(from: v128, to: v128, share: usize): v128 {
    return f32x4.add(from, f32x4.mul(v128.load32_splat(share), f32x4.sub(to, from)));
  }
}

/** The premium of located state s, by linear interpolation in all four directions. -1 outside the lattice. */
export function lookUpPremium(s: i32): f64 {
  const node = load<i32>(NODE + 4 * s);
  const point = load<i32>(POINT + 4 * s);
  if (node < 0) return -1;
  if (point < 0) return 0;
  const shares = SHARES + 16 * s;
  const above = node + DEVIATIONS * RATES;
  const four = Rows.mix(
    Rows.mix(Rows.read(node, point), Rows.read(node + DEVIATIONS, point), shares),
    Rows.mix(Rows.read(above, point), Rows.read(above + DEVIATIONS, point), shares),
    shares + 4,
  );
  const two = Rows.mix(four, v128.shuffle<f64>(four, four, 1, 1), shares + 8);
  return f32x4.extract_lane(Rows.mix(two, v128.shuffle<f32>(two, two, 1, 1, 1, 1), shares + 12), 0);
}
