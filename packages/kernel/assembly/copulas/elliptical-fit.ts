// The Gaussian and Student t copulas' likelihoods. Columns are `rowStride(n)` apart.
import { Doubles, rowStride } from '../arrays/doubles';
import { both, div, mul, sub } from '../arrays/pair';
import { addCombination, addProduct, affine, dot, fill, sumOfLogs } from '../arrays/vector';
import { Hill } from '../optimize/climb';
import { Status } from '../optimize/objective';
import { digamma, logGamma } from '../special/gamma';
import { Correlation } from './correlation';
import { StudentScores, toNormalScores } from './student-scores';

/** The t copula's likelihood over 1/nu, with the correlations at their best for each. */
class StudentProfile extends Hill {
  readonly correlation: Correlation;
  private readonly ones: Doubles;
  private readonly work: Doubles;
  private readonly short: Doubles;
  private hasStart: bool = false;

  constructor(
    private readonly normals: Doubles,
    private readonly dimension: i32,
    private readonly n: i32,
    private readonly table: StudentScores,
  ) {
    super();
    this.correlation = new Correlation(dimension, n);
    this.ones = Doubles.create(n);
    this.work = Doubles.create(n);
    this.short = Doubles.create(dimension);
    // The first step assumes about the curvature that independent variables would give.
    this.curvature = 0.5 * n * dimension * (dimension - 1);
  }

  /** The caller must have built the table of t scores for this nu. */
  setScores(nu: f64): void {
    const fit = this.correlation;
    fit.power = nu + this.dimension;
    for (let j = 0; j < this.dimension; j++)
      this.table.fill(this.normals.from(j * fit.stride), fit.scores.from(j * fit.stride), this.n);
  }

  /** Sets `value` from the part that depends on rho, and returns its slope in nu at a fixed rho. */
  complete(nu: f64, joint: f64): f64 {
    const fit = this.correlation;
    const d = this.dimension;
    const n = this.n;
    const constant = logGamma((nu + d) / 2) + (d - 1) * logGamma(nu / 2) - d * logGamma((nu + 1) / 2);
    let slope = 0.5 * n * (digamma((nu + d) / 2) + (d - 1) * digamma(nu / 2) - d * digamma((nu + 1) / 2));
    slope -= 0.5 * sumOfLogs(fit.distances, n);
    this.value = joint + n * constant;
    for (let i = d - 1; i >= 0; i--) {
      // Back-substitution turns the whitened scores into rho⁻¹·y.
      const pivot = fit.factor[i * d + i];
      const solved = fit.whitened.from(i * fit.stride);
      for (let k = i + 1; k < d; k++) this.short[k - i - 1] = -fit.factor[k * d + i] / pivot;
      affine(solved, 1 / pivot, solved, 0, n);
      if (i < d - 1) addCombination(solved, this.short, solved.from(fit.stride), d - 1 - i, fit.stride, n);

      const y = fit.scores.from(i * fit.stride);
      const ones = this.ones;
      fill(ones, 1, n);
      addProduct(ones, 1, y, y, n);
      const margin = 0.5 * sumOfLogs(ones, n);
      this.value += (nu + 1) * margin;
      for (let t = 0; t < n; t += 2) {
        const own = div(mul(both(nu + 1), y.pair(t)), ones.pair(t));
        ones.setPair(
          t,
          mul(y.pair(t), sub(own, div(mul(both(nu + d), solved.pair(t)), fit.distances.pair(t)))),
        );
      }
      this.table.fillSlopes(this.normals.from(i * fit.stride), this.work, n);
      slope += margin + dot(ones, this.work, n);
    }
    return slope;
  }

  /** The caller must have built the table of t scores for this nu. */
  slopeWithTable(inverse: f64): f64 {
    const nu = 1 / inverse;
    this.setScores(nu);
    if (!this.hasStart) this.correlation.normalize(false);
    this.hasStart = true;
    const joint = this.correlation.maximize();
    return joint > -Infinity ? -nu * nu * this.complete(nu, joint) : NaN;
  }

  protected slope(inverse: f64): f64 {
    this.table.setNu(1 / inverse);
    return this.slopeWithTable(inverse);
  }
}

const MAX_PAIRS = 50;

/** The summed likelihoods of separate pairs, which give nu without a large matrix. */
class PairsProfile extends Hill {
  private readonly pairs: StaticArray<StudentProfile>;

  constructor(
    normals: Doubles,
    dimension: i32,
    n: i32,
    private readonly table: StudentScores,
  ) {
    super();
    const count = min(MAX_PAIRS, dimension >> 1);
    this.pairs = new StaticArray<StudentProfile>(count);
    for (let k = 0; k < count; k++)
      this.pairs[k] = new StudentProfile(normals.from(((k * dimension) / count) * rowStride(n)), 2, n, table);
    this.curvature = f64(n) * count;
  }

  protected slope(inverse: f64): f64 {
    this.table.setNu(1 / inverse);
    let total: f64 = 0;
    for (let k = 0; k < this.pairs.length; k++) {
      const slope = this.pairs[k].slopeWithTable(inverse);
      // A perfectly dependent pair has no peak, and is left out.
      if (isFinite(slope)) total += slope;
    }
    return total;
  }
}

/** Writes the log-likelihood and the shrinkage to `out`, and returns the status. The uniforms are overwritten. */
export function gaussianFit(
  uniforms: Doubles,
  dimension: i32,
  n: i32,
  isDirect: bool,
  rho: Doubles,
  out: Doubles,
): i32 {
  toNormalScores(uniforms, dimension, n);
  const fit = new Correlation(dimension, n);
  let margins: f64 = 0;
  for (let j = 0; j < dimension; j++) {
    const column = uniforms.from(j * fit.stride);
    fit.scores.from(j * fit.stride).copyFrom(column, n);
    margins += 0.5 * dot(column, column, n);
  }
  out[1] = isDirect ? fit.estimateDirectly() : 0;
  if (!isDirect) fit.normalize(false);
  out[0] = margins + (isDirect ? fit.evaluate() : fit.maximize());
  rho.copyFrom(fit.rho, dimension * dimension);
  return isFinite(out[0]) ? Status.Converged : Status.Failed;
}

/** As `gaussianFit`, and then nu and its standard error (0 for none). */
export function studentFit(
  uniforms: Doubles,
  dimension: i32,
  n: i32,
  isDirect: bool,
  leastNu: f64,
  mostNu: f64,
  withError: bool,
  rho: Doubles,
  out: Doubles,
): i32 {
  const table = new StudentScores(toNormalScores(uniforms, dimension, n));
  const profile = new StudentProfile(uniforms, dimension, n, table);
  const hill: Hill = isDirect ? new PairsProfile(uniforms, dimension, n, table) : profile;
  const status = hill.climb(0.15, 1 / mostNu, 1 / leastNu);
  const inverse = hill.at;
  const nu = 1 / inverse;
  fill(out, 0, 4);
  if (isDirect) {
    profile.setScores(nu);
    out[1] = profile.correlation.estimateDirectly();
    profile.complete(nu, profile.correlation.evaluate());
  }
  out[0] = profile.value;
  out[2] = nu;
  rho.copyFrom(profile.correlation.rho, dimension * dimension);
  // Pairs are not independent, so their curvature gives no standard error.
  if (status == Status.Converged && withError && !isDirect) {
    const step = 1e-3 * inverse;
    const information = (hill.slopeAt(inverse - step) - hill.slopeAt(inverse + step)) / (2 * step);
    if (information > 0) out[3] = (nu * nu) / Math.sqrt(information);
  }
  return status;
}
