// Importance sampling: paths are shifted toward losses and reweighted to undo the shift, so far fewer are needed.
import { Doubles } from './arrays/doubles';
import { Pair } from './arrays/elementary';
import { both, mulAdd, total } from './arrays/pair';
import { fillNormal } from './random';

// A large loss comes from many bad days (a slide), or from one very bad day (a jump).
/** The shift of a sliding path's sum, in standard deviations of that sum. */
const SLIDE: f64 = 2;
/** The shift of one day's score in a jumping path, in standard deviations. Such a path also has a smaller slide. */
const JUMP: f64 = 2.5;
const SLIDE_WITH_JUMP: f64 = 0.7;
/**
 * One path in every `PLAIN_EVERY` is not shifted, which bounds all the weights. Half of the other paths have a jump.
 */
const PLAIN_EVERY = 9;

/** The ratio of the N(shift, 1) density to the standard normal density, at each x - offset. */
function densityRatios(out: Doubles, x: Doubles, n: i32, shift: f64, offset: f64): void {
  const constant = both(-shift * (offset + shift / 2));
  for (let i = 0; i < n; i += 2) out.setPair(i, Pair.exp(mulAdd(both(shift), x.pair(i), constant)));
}

/**
 * Draws `horizon` normal scores per path, shifted toward `sign`.
 * Weighted by the paths' `probabilities`, the scores are independent and standard normal.
 */
export function drawTiltedPaths(
  scores: Doubles,
  probabilities: Doubles,
  horizon: i32,
  paths: i32,
  sign: f64,
  seed: f64,
  stream: i32,
): void {
  const root = Math.sqrt(horizon);
  const plain = (paths + PLAIN_EVERY - 1) / PLAIN_EVERY;
  const sliding = (paths - plain) >> 1;
  const jumping = paths - plain - sliding;
  const totals = Doubles.create(paths);
  fillNormal(scores, horizon * paths, seed, stream);
  for (let path = 0; path < paths; path++) {
    const own = scores.from(path * horizon);
    const slide = (path < jumping ? SLIDE_WITH_JUMP : path < jumping + sliding ? SLIDE : 0) / root;
    if (path < jumping) own[(path + stream) % horizon] += JUMP;
    let sum: f64 = 0;
    for (let day = 0; day < horizon; day++) {
      sum += own[day] + slide;
      own[day] = sign * (own[day] + slide);
    }
    totals[path] = sum / root;
  }
  const ofJumps = Doubles.create(horizon * paths);
  densityRatios(ofJumps, scores, horizon * paths, sign * JUMP, (sign * SLIDE_WITH_JUMP) / root);
  densityRatios(probabilities, totals, paths, SLIDE, 0);
  densityRatios(totals, totals, paths, SLIDE_WITH_JUMP, 0);
  for (let path = 0; path < paths; path++) {
    let jumps: f64 = 0;
    for (let day = 0; day < horizon; day++) jumps += ofJumps[path * horizon + day];
    probabilities[path] =
      1 / (plain + sliding * probabilities[path] + (jumping * totals[path] * jumps) / horizon);
  }
}

/**
 * Replaces each score by its linear interpolation in a table.
 * The table has `count` knots, `density` per unit of score, centred on 0.
 */
export function lookUpScores(scores: Doubles, n: i32, knots: Doubles, count: i32, density: f64): void {
  const last = both(count - 1);
  const middle = both((count - 1) / 2);
  knots[count] = 0;
  for (let i = 0; i < n; i += 2) {
    // The lane past the last score may hold any value. The clamp keeps its index in range, and turns NaN into 0.
    const place = f64x2.pmin(last, f64x2.pmax(both(0), mulAdd(scores.pair(i), both(density), middle)));
    const whole = f64x2.floor(place);
    // Adding 2^52 puts a whole number in the low bits.
    const index = f64x2.add(whole, both(4503599627370496));
    const a = knots.pair(i32x4.extract_lane(index, 0));
    const b = knots.pair(i32x4.extract_lane(index, 2));
    const low = v128.shuffle<f64>(a, b, 0, 2);
    scores.setPair(i, mulAdd(f64x2.sub(place, whole), f64x2.sub(v128.shuffle<f64>(a, b, 1, 3), low), low));
  }
}

/** Writes the VaR and the ES of sign·totals for the tail probability `tail`, by a weighted quickselect. */
export function measureWeighted(
  totals: Doubles,
  probabilities: Doubles,
  n: i32,
  sign: f64,
  tail: f64,
  out: Doubles,
): void {
  // VaR is the least loss that is exceeded with probability at most `tail`.
  // These arrays hold the remaining candidates.
  const losses = Doubles.create(n);
  const weights = Doubles.create(n);
  for (let i = 0; i < n; i++) losses[i] = sign * totals[i];
  weights.copyFrom(probabilities, n);
  let beyond: f64 = 0;
  let valueAtRisk: f64 = NaN;
  for (let count = n; count > 0;) {
    const pivot = losses[count >> 1];
    let larger = both(0);
    let tied = larger;
    weights[count] = 0;
    for (let i = 0; i < count; i += 2) {
      larger = f64x2.add(larger, v128.and(weights.pair(i), f64x2.gt(losses.pair(i), both(pivot))));
      tied = f64x2.add(tied, v128.and(weights.pair(i), f64x2.eq(losses.pair(i), both(pivot))));
    }
    const above = beyond + total(larger);
    const toward: f64 = above > tail ? 1 : -1;
    if (toward < 0) {
      valueAtRisk = pivot + 0;
      beyond = above + total(tied);
    }
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const loss = losses[i];
      losses[kept] = loss;
      weights[kept] = weights[i];
      kept += i32(toward * (loss - pivot) > 0);
    }
    count = kept;
  }
  let excess: f64 = 0;
  for (let i = 0; i < n; i++) {
    const over = sign * totals[i] - valueAtRisk;
    excess += probabilities[i] * (over + Math.abs(over));
  }
  out[0] = valueAtRisk;
  out[1] = valueAtRisk + excess / (2 * tail);
}
