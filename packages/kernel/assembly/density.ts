// A Gaussian kernel density of points that are sorted and measured in bandwidths.
import { Doubles } from './arrays/doubles';
import { Pair } from './arrays/elementary';
import { Extrapolation } from './arrays/extrapolation';
import { add, both, first, mul, mulAdd, sub, total } from './arrays/pair';
import { countBelow } from './arrays/sort';
import { normalCdf, normalCdfPair } from './special/normal';

const INVERSE_SQRT_2PI: f64 = 0.3989422804014327;
/** With boxes one bandwidth wide, the first term left out is below 1e-15 of a point's peak. */
const TERMS = 20;
/** Boxes further off than this add less than 1e-19 a point. */
const REACH: f64 = 10;
/** Further than this from every point, the series' absolute accuracy is no longer relative accuracy. */
const NEAR: f64 = 3;

/**
 * The fast Gauss transform (Greengard and Strain 1991). Points are grouped in boxes, and a box acts through
 * its moments: φ(t - s) = φ(t)·Σ sᵏ/k!·Heₖ(t), with s the point's and t the place's distance from the box's centre.
 */
class Boxes {
  /** The sums at the last `evaluate`; the density is `density·exp(logFactor)`. */
  density: f64 = 0;
  logFactor: f64 = 0;
  below: f64 = 0;

  /** `table` has rows of `count + 1` values: centres, points before each box, then one row per moment. */
  constructor(
    private readonly points: Doubles,
    private readonly n: i32,
    private readonly table: Doubles,
    private readonly count: i32,
  ) {}

  evaluate(x: f64, needsCdf: bool): void {
    const next = countBelow(this.points, this.n, x);
    const gap = min(
      next > 0 ? x - this.points[next - 1] : Infinity,
      next < this.n ? this.points[next] - x : Infinity,
    );
    if (gap > NEAR) this.sumDirectly(x, gap);
    else this.sumBoxes(x, needsCdf);
  }

  private sumBoxes(x: f64, needsCdf: bool): void {
    const centers = this.table;
    const stride = this.count + 1;
    let box = countBelow(centers, this.count, x - REACH);
    let density = both(0);
    let below = both(0);
    this.below = this.table[stride + box];
    for (; box < this.count && centers[box] <= x + REACH; box += 2) {
      const t = f64x2.pmax(sub(both(x), centers.pair(box)), both(-50));
      const moments = this.table.from(2 * stride + box);
      let previous = both(0);
      let hermite = both(1);
      let k = both(0);
      let forDensity = both(0);
      let forCdf = both(0);
      for (let term = 0; term < TERMS; term++) {
        const moment = moments.pair(term * stride);
        const next = sub(mul(t, hermite), mul(k, previous));
        forDensity = mulAdd(moment, hermite, forDensity);
        forCdf = mulAdd(moment, previous, forCdf);
        previous = hermite;
        hermite = next;
        k = add(k, both(1));
      }
      const bell = mul(both(INVERSE_SQRT_2PI), Pair.exp(mul(both(-0.5), mul(t, t))));
      density = mulAdd(bell, forDensity, density);
      // Φ(t - s) = Φ(t) - φ(t)·Σ sᵏ/k!·Heₖ₋₁(t)
      if (needsCdf) below = add(below, sub(mul(moments.pair(0), normalCdfPair(t)), mul(bell, forCdf)));
    }
    this.density = total(density);
    this.logFactor = 0;
    this.below += total(below);
  }

  /** Sums the points that matter beside the nearest, whose weight is taken out so that nothing underflows. */
  private sumDirectly(x: f64, gap: f64): void {
    const reach = gap + min(REACH, (REACH * REACH) / gap) + 1e-15 * gap;
    let i = countBelow(this.points, this.n, x - reach);
    this.logFactor = -0.5 * gap * gap;
    this.density = 0;
    this.below = i;
    for (; i < this.n && this.points[i] <= x + reach; i++) {
      const t = x - this.points[i];
      this.density += INVERSE_SQRT_2PI * first(Pair.exp(both(0.5 * (gap - t) * (gap + t))));
      this.below += normalCdf(t);
    }
  }

  /** The x with `target` points' worth of mass below it: Newton's method on ln CDF, kept inside by bisection. */
  invert(target: f64, guess: f64): f64 {
    let low = this.points[0] - 39;
    let high = this.points[this.n - 1] + 9;
    let x = guess;
    for (let i = 0; i < 2000; i++) {
      this.evaluate(x, true);
      if (this.below < target) low = x;
      else high = x;
      const step = (Math.log(target / this.below) * this.below) / (this.density * Math.exp(this.logFactor));
      if (Math.abs(step) < 1e-7) return x + step;
      x = x + step > low && x + step < high ? x + step : (low + high) / 2;
      if (x == low || x == high) break;
    }
    return x;
  }
}

function endOfBox(points: Doubles, n: i32, start: i32): i32 {
  let end = start + 1;
  while (end < n && points[end] - points[start] < 1) end++;
  return end;
}

export function densityBoxCount(points: Doubles, n: i32): i32 {
  let count = 0;
  for (let i = 0; i < n; i = endOfBox(points, n, i)) count++;
  return count;
}

export function densityTableLength(count: i32): f64 {
  return f64(count + 1) * (TERMS + 2);
}

/** The extra column is an empty box far to the right, which lets boxes be read in pairs. */
export function densityBuild(points: Doubles, n: i32, table: Doubles, count: i32): void {
  const stride = count + 1;
  for (let i = 0; i < stride * (TERMS + 2); i++) table[i] = 0;
  for (let box = 0, start = 0; box < count; box++) {
    const end = endOfBox(points, n, start);
    table[box] = (points[start] + points[end - 1]) / 2;
    table[stride + box] = start;
    addMoments(table.from(2 * stride + box), stride, points.from(start), end - start, table[box]);
    start = end;
  }
  table[count] = Infinity;
  table[stride + count] = n;
}

function addMoments(moments: Doubles, stride: i32, points: Doubles, n: i32, center: f64): void {
  for (let i = 0; i < n; i++) {
    let power: f64 = 1;
    for (let k = 0; k < TERMS; k++, power *= points[i] - center) moments[k * stride] += power;
  }
  let factorial: f64 = 1;
  for (let k = 1; k < TERMS; k++) moments[k * stride] /= factorial *= k;
}

/** Replaces each place by the log density there. */
export function densityLogPdf(
  points: Doubles,
  n: i32,
  table: Doubles,
  count: i32,
  places: Doubles,
  length: i32,
): void {
  const boxes = new Boxes(points, n, table, count);
  for (let i = 0; i < length; i++) {
    boxes.evaluate(places[i], false);
    places[i] = Math.log(boxes.density / n) + boxes.logFactor;
  }
}

/** Replaces each place by the CDF there. */
export function densityCdf(
  points: Doubles,
  n: i32,
  table: Doubles,
  count: i32,
  places: Doubles,
  length: i32,
): void {
  const boxes = new Boxes(points, n, table, count);
  for (let i = 0; i < length; i++) {
    boxes.evaluate(places[i], true);
    places[i] = min(1, boxes.below / n);
  }
}

/** Replaces each probability in (0, ½] by its quantile. Neighbouring probabilities start from each other's answers. */
export function densityQuantile(
  points: Doubles,
  n: i32,
  table: Doubles,
  count: i32,
  ps: Doubles,
  length: i32,
): void {
  const boxes = new Boxes(points, n, table, count);
  const trend = new Extrapolation();
  let previous: f64 = NaN;
  for (let i = 0; i < length; i++) {
    const p = ps[i];
    const logP = Math.log(p);
    const isNear = Math.abs(p / previous - 1) < 0.1;
    let guess = isNear ? trend.predict(logP) : points[i32(p * (n - 1))];
    // A gap in the data, or a repeated probability, breaks the trend.
    if (isNear && !(Math.abs(guess - ps[i - 1]) < 1)) guess = ps[i - 1];
    ps[i] = boxes.invert(p * n, guess);
    trend.add(logP, ps[i]);
    previous = p;
  }
}
