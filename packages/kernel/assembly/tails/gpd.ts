import { Doubles } from '../arrays/doubles';
import { add, both, div, mul, mulAdd, total } from '../arrays/pair';
import { keepLargest } from '../arrays/select';
import { affine, multiply, sum, sumOfLogs } from '../arrays/vector';

const MAX_SHAPE: f64 = 10;
/** Within this distance of theta = 0 the closed forms cancel, and a power series takes over. */
const SERIES_RADIUS: f64 = 0.02;
const SERIES_TERMS = 12;

/**
 * Grimshaw's (1993) reduction of the generalised Pareto likelihood to one variable, theta = shape/scale.
 * At a given theta the best shape is mean(ln(1 + theta·y)), and the log-likelihood per excess
 * is -ln(scale) - shape - 1. The excesses y are scaled so that the largest is 1, hence theta > -1.
 */
class Profile {
  shape: f64 = 0;
  scale: f64 = 0;
  /** The log-likelihood's first two derivatives in theta. */
  slope: f64 = 0;
  bend: f64 = 0;
  /** The mean of 1/(1 + theta·y), which falls as theta rises. The slope has the sign of (1 + shape)·meanInverse - 1. */
  meanInverse: f64 = 1;
  private scaleSlope: f64 = 0;
  private readonly factors: Doubles;
  /** scale(theta) = Σ coefficients[j]·theta^j */
  private readonly coefficients: Doubles;

  /** `y` is followed by zeros, up to a multiple of 4. */
  constructor(
    private readonly y: Doubles,
    private readonly k: i32,
  ) {
    this.factors = Doubles.create(k);
    this.coefficients = Doubles.zeros(SERIES_TERMS);
  }

  get logLikelihood(): f64 {
    return -Math.log(this.scale) - this.shape - 1;
  }

  moveTo(theta: f64): void {
    if (Math.abs(theta) < SERIES_RADIUS) return this.moveBySeries(theta);
    const k = this.k;
    const y = this.y;
    const products = this.factors;
    let ratios = both(0);
    let squares = ratios;
    // Two factors 1 + theta·y share one division, and one logarithm.
    for (let i = 0; i < k; i += 4) {
      const a = mulAdd(both(theta), y.pair(i), both(1));
      const b = mulAdd(both(theta), y.pair(i + 2), both(1));
      const inverse = div(both(1), mul(a, b));
      const overA = mul(mul(y.pair(i), b), inverse);
      const overB = mul(mul(y.pair(i + 2), a), inverse);
      products.setPair(i >> 1, mul(a, b));
      ratios = add(ratios, add(overA, overB));
      squares = add(squares, mulAdd(overA, overA, mul(overB, overB)));
    }
    const scale = sumOfLogs(products, ((k + 3) >> 2) << 1) / k / theta;
    const scaleSlope = (total(ratios) / k - scale) / theta;
    this.settle(theta, scale, scaleSlope, (-total(squares) / k - 2 * scaleSlope) / theta);
  }

  private moveBySeries(theta: f64): void {
    const k = this.k;
    if (this.coefficients[0] == 0) {
      const powers = this.factors;
      powers.copyFrom(this.y, k);
      for (let j = 0; j < SERIES_TERMS; j++) {
        this.coefficients[j] = ((j & 1 ? -1 : 1) * sum(powers, k)) / k / (j + 1);
        multiply(powers, powers, this.y, k);
      }
    }
    let scale: f64 = 0;
    let scaleSlope: f64 = 0;
    let scaleBend: f64 = 0;
    for (let j = SERIES_TERMS - 1; j >= 0; j--) {
      scaleBend = scaleBend * theta + 2 * scaleSlope;
      scaleSlope = scaleSlope * theta + scale;
      scale = scale * theta + this.coefficients[j];
    }
    this.settle(theta, scale, scaleSlope, scaleBend);
  }

  private settle(theta: f64, scale: f64, scaleSlope: f64, scaleBend: f64): void {
    const growth = scaleSlope / scale;
    this.scale = scale;
    this.scaleSlope = scaleSlope;
    this.shape = theta * scale;
    this.meanInverse = 1 - theta * (scale + theta * scaleSlope);
    this.slope = -growth - scale - theta * scaleSlope;
    this.bend = growth * growth - scaleBend / scale - 2 * scaleSlope - theta * scaleBend;
  }

  /** Moves to the maximum between a rising and a falling theta: Newton's method, kept inside by bisection. */
  climb(rising: f64, falling: f64): void {
    let theta = (rising + falling) / 2;
    for (let i = 0; i < 100; i++) {
      this.moveTo(theta);
      if (this.slope > 0) rising = theta;
      else falling = theta;
      const step = -this.slope / this.bend;
      // A step this short leaves an error of about its square, and the scale follows it by Taylor's series.
      if (this.bend < 0 && Math.abs(step) < 1e-7 * (1 + theta))
        return this.settle(theta + step, this.scale + step * this.scaleSlope, this.scaleSlope, 0);
      theta =
        this.bend < 0 && theta + step > rising && theta + step < falling
          ? theta + step
          : (rising + falling) / 2;
    }
  }
}

/** The next point of a scan over 1 + theta, which is finest where real tails have their maximum. */
function nextSpan(span: f64): f64 {
  return span * (span < 1e-3 || span > 1e3 ? 16 : 3);
}

/**
 * Fits the generalised Pareto law to k excesses, with the shape in [-1, 10].
 * Writes shape, scale and log-likelihood. Returns whether the maximum is inside those bounds.
 */
export function fitGpd(excesses: Doubles, k: i32, out: Doubles): bool {
  let largest: f64 = 0;
  for (let i = 0; i < k; i++) if (excesses[i] > largest) largest = excesses[i];
  const scaled = Doubles.create(k);
  for (let i = 0; i < k; i += 2) scaled.setPair(i, div(excesses.pair(i), both(largest)));
  for (let i = k; i < k + 3; i++) scaled[i] = 0;
  const mean = sum(scaled, k) / k;
  const profile = new Profile(scaled, k);
  // At shape -1 the law is uniform up to the largest excess.
  let shape: f64 = -1;
  let scale: f64 = 1;
  let best: f64 = 0;
  let rising: f64 = NaN;
  let isInterior = false;
  for (let span = 0.01 / (f64(k) * k); span < 1e100; span = nextSpan(span)) {
    const theta = max(span, 1e-15) - 1;
    // The last evaluated point bounds the shape and `meanInverse` at this theta.
    // Those bounds often give the slope's sign without a pass over the data.
    if (!isNaN(rising) && theta < 0 && (1 + profile.shape) * (1 / (1 + theta) + k - 1) > k) {
      rising = theta;
      continue;
    }
    if (isInterior && isNaN(rising) && theta > 0 && (1 + Math.log1p(theta * mean)) * profile.meanInverse < 1)
      continue;
    profile.moveTo(theta);
    const isPastLimit = profile.shape > MAX_SHAPE;
    if (profile.slope > 0) rising = theta;
    else if (!isNaN(rising)) {
      profile.climb(rising, theta);
      rising = NaN;
      if (profile.shape > -1 && profile.shape <= MAX_SHAPE && profile.logLikelihood > best) {
        shape = profile.shape;
        scale = profile.scale;
        best = profile.logLikelihood;
        isInterior = true;
      }
    }
    if (!isPastLimit) continue;
    // Zero excesses make the likelihood unbounded in the shape, so MAX_SHAPE is chosen only if
    // there is no interior maximum.
    if (!isInterior && profile.logLikelihood > best) {
      shape = MAX_SHAPE;
      scale = MAX_SHAPE / theta;
      best = -Math.log(scale) - (1 + 1 / MAX_SHAPE) * profile.shape;
    }
    break;
  }
  out[0] = shape;
  out[1] = scale * largest;
  out[2] = k * (best - Math.log(largest));
  return isInterior;
}

/**
 * Takes the (k+1)-th largest of sign·values as the threshold, and returns it.
 * The excesses of the k larger values are left at the front of `values`.
 */
export function takeExcesses(values: Doubles, n: i32, k: i32, sign: f64): f64 {
  const threshold = keepLargest(values, n, k, sign);
  affine(values, 1, values, -threshold, k);
  return threshold;
}
