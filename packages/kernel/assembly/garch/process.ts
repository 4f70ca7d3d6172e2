import { Doubles } from '../arrays/doubles';
import { Law, SymmetricLaw } from '../laws/law';
import { SkewedLaw } from '../laws/skewed';
import { ArmaMean } from './arma-mean';
import { FirstOrderLikelihood } from './first-order';
import { FirstOrderEgarchLikelihood } from './first-order-egarch';
import { GarchLikelihood } from './likelihood';
import { Regressors } from './regressors';
import { VarianceModel } from './variance-model';

// A law or a model joins the kernel by exporting a factory of one of these types, as `<name>Law` or `<name>Model`.
// The build finds it, and makes its name known to TypeScript.
export type LawFactory = (n: i32, spec: Specification) => Law;
/** The law is also known as `skew-<name>`. */
export type SymmetricLawFactory = (n: i32, spec: Specification) => SymmetricLaw;
export type ModelFactory = (n: i32, spec: Specification, regressors: Regressors) => VarianceModel;

/** The bridge writes these fields in this order. `model` and `law` are the addresses of factories. */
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

function createLaw(spec: Specification, n: i32): Law {
  const law = changetype<LawFactory>(usize(spec.law))(n, spec);
  return spec.isSkewed != 0 ? new SkewedLaw(changetype<SymmetricLaw>(law)) : law;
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
  const law = createLaw(spec, n);
  const mean = new ArmaMean(returns.from(ar), n, ar, i32(spec.ma), spec.hasConstant != 0);
  const variance = changetype<ModelFactory>(usize(spec.model))(n, spec, regressors);
  if (variance.isFirstOrderEgarch) return new FirstOrderEgarchLikelihood(mean, variance, law);
  return FirstOrderLikelihood.suits(mean, variance, law)
    ? new FirstOrderLikelihood(mean, variance, law)
    : new GarchLikelihood(mean, variance, law);
}
