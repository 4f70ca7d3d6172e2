// Maximum likelihood for a family with one parameter. A family gives each row's log density and its derivatives.
import { Doubles, rowStride } from '../arrays/doubles';
import { Ints } from '../arrays/ints';
import { add, both } from '../arrays/pair';
import { affine, dot, fill, sum } from '../arrays/vector';
import { Hill } from '../optimize/climb';
import { Status } from '../optimize/objective';

/** Nearer than this to independence, the formulas cancel, and no sample could tell the difference. */
const NEAREST: f64 = 1e-6;
const LARGEST: f64 = 1e7;

/**
 * Sorts by counting into cells half a rank wide. That is exact for ranks, and otherwise near enough for a standard
 * error.
 */
function orderUniforms(uniforms: Doubles, n: i32): Ints {
  const cells = 2 * (n + 1);
  const starts = Ints.create(cells + 2);
  const order = Ints.create(n);
  starts.clear(cells + 2);
  for (let t = 0; t < n; t++) starts[i32(uniforms[t] * cells + 0.5) + 1]++;
  for (let cell = 1; cell <= cells; cell++) starts[cell] += starts[cell - 1];
  for (let t = 0; t < n; t++) {
    const cell = i32(uniforms[t] * cells + 0.5);
    order[starts[cell]] = t;
    starts[cell]++;
  }
  return order;
}

/** Two rows advance together. `data` has, for each two, a pair of values for each variable. */
export abstract class ArchimedeanLikelihood extends Hill {
  protected readonly data: Doubles;
  /** For each row, the sum and the largest of its `data`. */
  protected readonly totals: Doubles;
  protected readonly largest: Doubles;
  /** One pair for each variable. */
  protected readonly terms: Doubles;
  protected readonly logDensities: Doubles;
  protected readonly scores: Doubles;

  constructor(
    protected readonly uniforms: Doubles,
    protected readonly dimension: i32,
    protected readonly n: i32,
  ) {
    super();
    this.data = Doubles.create(dimension * (n + 1));
    this.totals = Doubles.create(n);
    this.largest = Doubles.create(n);
    this.terms = Doubles.create(2 * dimension);
    this.logDensities = Doubles.create(n);
    this.scores = Doubles.create(n);
  }

  /** Transforms a uniform into the value that the family's formulas use. */
  protected abstract transform(u: v128): v128;

  /** Fills `logDensities` and `scores`; and `slopes`, if given, with each ∂ ln c/∂u, laid out as the uniforms are. */
  protected abstract evaluate(theta: f64, slopes: Doubles | null): void;

  /** The theta with about this Kendall's tau. */
  abstract thetaAt(tau: f64): f64;

  prepare(): void {
    const d = this.dimension;
    const stride = rowStride(this.n);
    for (let t = 0; t < this.n; t += 2) {
      let total = both(0);
      let largest = both(-Infinity);
      for (let j = 0; j < d; j++) {
        const value = this.transform(this.uniforms.pair(j * stride + t));
        this.data.setPair(t * d + 2 * j, value);
        total = add(total, value);
        largest = f64x2.pmax(largest, value);
      }
      this.totals.setPair(t, total);
      this.largest.setPair(t, largest);
    }
  }

  protected slope(theta: f64): f64 {
    this.evaluate(theta, null);
    this.value = sum(this.logDensities, this.n);
    this.curvature = dot(this.scores, this.scores, this.n);
    return sum(this.scores, this.n);
  }

  /**
   * Genest, Ghoudi and Rivest's (1995) standard error at the point last evaluated. It allows for the margins being
   * estimated: each row moves theta through its own score, and through the ranks of all the rows above it.
   */
  standardError(step: f64): f64 {
    const n = this.n;
    const stride = rowStride(n);
    const influence = Doubles.create(n);
    influence.copyFrom(this.scores, n);
    const below = Doubles.rows(this.dimension, n);
    const above = Doubles.rows(this.dimension, n);
    this.evaluate(this.at - step, below);
    const rise = sum(this.scores, n);
    this.evaluate(this.at + step, above);
    const information = (rise - sum(this.scores, n)) / (2 * step);
    for (let j = 0; j < this.dimension; j++) {
      const order = orderUniforms(this.uniforms.from(j * stride), n);
      let total: f64 = 0;
      for (let i = n - 1; i >= 0; i--) {
        const k = j * stride + order[i];
        total += (above[k] - below[k]) / (2 * step * n);
        influence[order[i]] += total;
      }
    }
    affine(influence, 1, influence, -sum(influence, n) / n, n);
    return information > 0 ? Math.sqrt((n * dot(influence, influence, n)) / (n - 1)) / information : 0;
  }
}

/** Writes theta, the log-likelihood and the standard error (0 for none), and returns the status. */
export function archimedeanFit(
  likelihood: ArchimedeanLikelihood,
  independentAt: f64,
  tau: f64,
  withError: bool,
  out: Doubles,
): i32 {
  likelihood.prepare();
  const status = likelihood.climb(likelihood.thetaAt(tau), independentAt + NEAREST, LARGEST);
  const theta = likelihood.at;
  fill(out, 0, 3);
  out[0] = theta;
  if (theta >= LARGEST) return Status.Failed;
  if (status == Status.Boundary) out[0] = independentAt;
  else out[1] = likelihood.value;
  if (status == Status.Converged && withError)
    out[2] = likelihood.standardError(min(1e-4 * max(1, theta), (theta - independentAt) / 2));
  return status;
}
