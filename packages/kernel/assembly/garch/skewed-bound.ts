import { Doubles } from '../arrays/doubles';
import { sum } from '../arrays/vector';
import { GarchLikelihood } from './likelihood';
import { MAX_PERSISTENCE } from './variance-model';

const NUDGE: f64 = 1e-6;
/** A point that was on the linear bound, and is this close to the true one, is put on it. */
const CONTACT: f64 = 1e-8;
/** A gap between the tangent and the bound below this means that the point has stopped moving along the bound. */
const SETTLED: f64 = 1e-13;

/**
 * GJR's persistence is Σ alpha + share·Σ gamma + Σ beta, with the share of variance that comes from falls.
 * Under a skewed law that share moves with the shape, so the bound is curved, and is followed by its tangents.
 */
export class SkewedBound {
  private readonly shape: Doubles;

  constructor(private readonly likelihood: GarchLikelihood) {
    this.shape = Doubles.create(likelihood.law.size);
  }

  /** Lays the tangent at x, and pulls x inside the true bound. True if a descent from there could get further. */
  follow(x: Doubles): bool {
    return this.layTangent(
      x,
      this.likelihood.constraints.isActive(this.likelihood.variance.asymmetricBound, x),
    );
  }

  /** Lays the tangent at a peak again, after descents elsewhere. */
  settle(x: Doubles): void {
    this.layTangent(x, true);
  }

  private layTangent(x: Doubles, wasOnIt: bool): bool {
    const likelihood = this.likelihood;
    const constraints = likelihood.constraints;
    const variance = likelihood.variance;
    const row = variance.asymmetricBound;
    const params = x.from(likelihood.mean.size);
    const shape = x.from(likelihood.firstShape);
    const share = this.shareAt(shape, 0, 0);
    const gammas = params.from(1 + variance.p);
    const persistence =
      sum(params.from(1), variance.firstRegressor - 1) + (share - 1) * sum(gammas, variance.p);

    const isOnIt = Math.abs(persistence - MAX_PERSISTENCE) < CONTACT;
    if (persistence > MAX_PERSISTENCE || (wasOnIt && isOnIt)) {
      for (let i = 1; i < variance.firstRegressor; i++) params[i] *= MAX_PERSISTENCE / persistence;
    }

    const normal = constraints.normal(row);
    const gamma = sum(gammas, variance.p);
    for (let i = 1; i <= variance.p; i++) normal[likelihood.mean.size + variance.p + i] = -share;
    constraints.limits[row] = -MAX_PERSISTENCE;
    for (let j = 0; j < likelihood.law.size; j++) {
      const slope = gamma == 0 ? 0 : (gamma * (this.shareAt(shape, j, NUDGE) - share)) / NUDGE;
      normal[likelihood.firstShape + j] = -slope;
      constraints.limits[row] -= slope * shape[j];
    }
    return Math.abs(persistence - MAX_PERSISTENCE) > SETTLED && (wasOnIt || persistence > MAX_PERSISTENCE);
  }

  private shareAt(shape: Doubles, index: i32, shift: f64): f64 {
    const law = this.likelihood.law;
    this.shape.copyFrom(shape, law.size);
    this.shape[index] += shift;
    law.select(this.shape);
    return law.fallShare();
  }
}
