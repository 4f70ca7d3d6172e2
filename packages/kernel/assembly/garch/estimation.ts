import { Doubles } from '../arrays/doubles';
import { sandwich } from '../arrays/matrix';
import { both, div } from '../arrays/pair';
import { affine, dot, sum } from '../arrays/vector';
import { Point, Status } from '../optimize/objective';
import { GarchLikelihood } from './likelihood';
import { createLikelihood, Specification } from './process';
import { Regressors } from './regressors';
import { PeakSearch } from './search';

/** One model on one sample. It works on returns of unit variance, and reports in the caller's units. */
class Estimation {
  readonly likelihood: GarchLikelihood;
  readonly search: PeakSearch;
  readonly center: f64;
  readonly scale: f64;
  point: Point;

  /** Rescales `returns` and `regressors` in place. */
  constructor(spec: Specification, returns: Doubles, length: i32, regressors: Doubles) {
    const deviations = Doubles.create(length);
    const center = sum(returns, length) / length;
    affine(deviations, 1, returns, -center, length);
    const scale = Math.sqrt(dot(deviations, deviations, length) / length);
    affine(returns, 1 / scale, returns, 0, length);
    const columns = new Regressors(i32(spec.regressors), regressors, length, i32(spec.ar));
    const likelihood = createLikelihood(spec, returns, length, columns);
    this.center = center;
    this.scale = scale;
    this.likelihood = likelihood;
    this.search = new PeakSearch(likelihood);
    this.point = new Point(likelihood.size);
  }

  /** Converts the optimiser's parameters to published ones, in place. */
  publish(params: Doubles): void {
    this.likelihood.rescale(params, this.scale);
    this.likelihood.variance.convertWeights(params.from(this.likelihood.mean.size), true);
    this.likelihood.law.convert(params.from(this.likelihood.firstShape));
  }
}

export function garchOpen(
  spec: Specification,
  returns: Doubles,
  length: i32,
  regressors: Doubles,
): Estimation {
  return new Estimation(spec, returns, length, regressors);
}

export function garchSize(job: Estimation): i32 {
  return job.likelihood.size;
}

export function garchSampleMean(job: Estimation): f64 {
  return job.center;
}

export function garchSampleDeviation(job: Estimation): f64 {
  return job.scale;
}

export function garchTrailLength(job: Estimation): i32 {
  return job.search.trailLength();
}

/** Maximises the likelihood, continuing from `trail`, if any, and updating it. Failure leaves the starting values. */
export function garchMaximize(job: Estimation, trail: Doubles | null): i32 {
  const best = job.search.run(trail ? trail : Doubles.zeros(job.search.trailLength()), job.scale);
  if (!best) {
    job.search.start(job.point, 0);
    return Status.Failed;
  }
  job.point = best;
  return job.likelihood.constraints.isOnBoundary(best.x) ? Status.Boundary : Status.Converged;
}

export function garchSetParams(job: Estimation, params: Doubles): void {
  const likelihood = job.likelihood;
  job.point.x.copyFrom(params, likelihood.size);
  likelihood.law.convert(job.point.x.from(likelihood.firstShape));
  likelihood.rescale(job.point.x, 1 / job.scale);
  likelihood.variance.convertWeights(job.point.x.from(likelihood.mean.size), false);
}

export function garchGetParams(job: Estimation, out: Doubles): void {
  out.copyFrom(job.point.x, job.likelihood.size);
  job.publish(out);
  job.likelihood.variance.repair(out.from(job.likelihood.mean.size));
}

/** Filters the sample at the current parameters, and returns the log-likelihood. */
export function garchFilter(job: Estimation): f64 {
  const value = job.likelihood.value(job.point.x);
  job.likelihood.standardize();
  return -value - job.likelihood.n * Math.log(job.scale);
}

/**
 * A quicker `garchFilter` for use just after `garchMaximize`.
 * It reuses the optimiser's log-likelihood where that is accurate to 1e-9.
 */
export function garchFilterAtMaximum(job: Estimation): f64 {
  if (!job.likelihood.filterWithoutValue(job.point.x)) return garchFilter(job);
  return -job.point.value - job.likelihood.n * Math.log(job.scale);
}

// Call garchFilter before any of the readers below.

/** E[z²; z < 0] under the law. */
export function garchFallShare(job: Estimation): f64 {
  return job.likelihood.law.fallShare();
}

export function garchResiduals(job: Estimation): Doubles {
  return job.likelihood.z;
}

/** Writes the volatilities of the last `days` days. */
export function garchVolatility(job: Estimation, days: i32, out: Doubles): void {
  const precision = job.likelihood.variance.precision.from(job.likelihood.n - days);
  for (let t = 0; t < days; t += 2) out.setPair(t, div(both(job.scale), precision.pair(t)));
}

export function garchNextMean(job: Estimation): f64 {
  const mean = job.likelihood.mean;
  return job.scale * mean.predict(job.point.x, mean.x.from(mean.n), mean.shocks.from(mean.n));
}

export function garchNextVolatility(job: Estimation): f64 {
  const variance = job.likelihood.variance;
  const next = variance.predict(job.likelihood.mean.shocks.from(variance.n), variance.state.from(variance.n));
  return job.scale * variance.volatilityOf(next + variance.nextDrive());
}

/**
 * Refines the maximum by a Newton step on the measured Hessian H, and writes the covariance of the
 * published parameters: H⁻¹, and Bollerslev and Wooldridge's H⁻¹·(Σ score·score')·H⁻¹.
 * Active bounds count as fixed. False if the maximum is not strict.
 */
export function garchCovariance(job: Estimation, classic: Doubles, robust: Doubles): bool {
  const point = job.point;
  const size = job.likelihood.size;
  const optimizer = job.search.optimizer;
  const outerProduct = Doubles.create(size * size);
  const inverse = Doubles.create(size * size);
  if (!optimizer.evaluate(point)) return false;
  job.likelihood.outerProduct(outerProduct);
  point.hessian.copyFrom(outerProduct, size * size);
  const tools = optimizer.hessianTools;
  // A narrow difference across a kink would measure that one corner, not the curvature around it.
  const kinked = job.likelihood.countKinked();
  if (!tools.measure(point, kinked, 0.25)) return false;
  if (!tools.invertAlongConstraints(point.hessian, point.x, inverse)) return false;
  if (kinked == 0 && optimizer.plan(point) && point.gain < 1e-7) optimizer.finish(point);

  const jacobian = publishingJacobian(job);
  sandwich(classic, jacobian, inverse, size);
  sandwich(point.hessian, inverse, outerProduct, size);
  sandwich(robust, jacobian, point.hessian, size);
  return true;
}

/** ∂(published parameter i) / ∂(internal parameter j), by central differences. */
function publishingJacobian(job: Estimation): Doubles {
  const size = job.likelihood.size;
  const jacobian = Doubles.create(size * size);
  const above = Doubles.create(size);
  const below = Doubles.create(size);
  for (let j = 0; j < size; j++) {
    const step = 1e-5 * (Math.abs(job.point.x[j]) + 1e-3);
    above.copyFrom(job.point.x, size);
    below.copyFrom(job.point.x, size);
    above[j] += step;
    below[j] -= step;
    job.publish(above);
    job.publish(below);
    for (let i = 0; i < size; i++) jacobian[i * size + j] = (above[i] - below[i]) / (2 * step);
  }
  return jacobian;
}

/**
 * The objective as the optimiser sees it, with `params` in the optimiser's internal form. Returns the value, and
 * writes the analytic gradient and the outer product of scores. Used to check a model's derivatives.
 */
export function garchObjective(
  job: Estimation,
  params: Doubles,
  gradient: Doubles,
  outerProduct: Doubles,
): f64 {
  const value = job.likelihood.value(params);
  job.likelihood.gradient(params, gradient);
  job.likelihood.outerProduct(outerProduct);
  return value;
}
