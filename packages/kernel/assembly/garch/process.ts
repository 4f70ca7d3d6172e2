import { Doubles } from '../arrays/doubles';
import { GedLaw } from '../laws/ged';
import { Law, SymmetricLaw } from '../laws/law';
import { NormalLaw } from '../laws/normal';
import { SkewedLaw } from '../laws/skewed';
import { StudentLaw } from '../laws/student';
import { ArmaMean } from './arma-mean';
import { GarchLikelihood } from './likelihood';
import { Aparch } from './models/aparch';
import { Egarch } from './models/egarch';
import { Ewma } from './models/ewma';
import { Garch } from './models/garch';
import { Gjr } from './models/gjr';
import { Regressors } from './regressors';
import { VarianceModel } from './variance-model';

/** The bridge writes these fields in this order, and numbers models and laws as the functions below do. */
@unmanaged
export class Specification {
  model: f64 = 0;
  p: f64 = 0;
  q: f64 = 0;
  decay: f64 = 0;
  ar: f64 = 0;
  ma: f64 = 0;
  hasConstant: f64 = 0;
  law: f64 = 0;
  isSkewed: f64 = 0;
  regressors: f64 = 0;
}

function createVariance(spec: Specification, n: i32, regressors: Regressors): VarianceModel {
  const p = i32(spec.p);
  const q = i32(spec.q);
  if (spec.model == 0) return new Garch(n, p, q, regressors);
  if (spec.model == 1) return new Gjr(n, p, q, regressors);
  if (spec.model == 2) return new Egarch(n, p, q, regressors);
  if (spec.model == 3) return new Aparch(n, p, q, regressors);
  return new Ewma(n, spec.decay);
}

function createSymmetricLaw(spec: Specification, n: i32): SymmetricLaw {
  if (spec.law == 0) return new NormalLaw(n);
  if (spec.law == 1) return new StudentLaw(n);
  // At nu <= 1 the GED has a cusp, and every zero shock is a local maximum of a GARCH likelihood.
  return new GedLaw(n, spec.p > 0 ? 1.01 : 0.2);
}

/** The likelihood of `length` returns, the first `ar` of which only condition the rest. */
export function createLikelihood(
  spec: Specification,
  returns: Doubles,
  length: i32,
  regressors: Regressors,
): GarchLikelihood {
  const ar = i32(spec.ar);
  const n = length - ar;
  const symmetric = createSymmetricLaw(spec, n);
  const law = spec.isSkewed != 0 ? <Law>new SkewedLaw(symmetric) : <Law>symmetric;
  const mean = new ArmaMean(returns.from(ar), n, ar, i32(spec.ma), spec.hasConstant != 0);
  return new GarchLikelihood(mean, createVariance(spec, n, regressors), law);
}
