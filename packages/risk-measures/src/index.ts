export {
  type Axiom,
  checkCoherence,
  type CoherenceOptions,
  type CoherenceReport,
  type Counterexample,
} from './coherence.js';
export { type AcceptanceSet, acceptanceSetOf, measureOf, mixMeasures } from './combinators.js';
export { type CornishFisherRisk, cornishFisherRisk } from './cornish-fisher.js';
export { distortionRisk, isConcaveDistortion } from './distortion-risk.js';
export * from './distortions.js';
export { type DrawdownOptions, type DrawdownRisk, drawdownRisk, drawdowns } from './drawdowns.js';
export { expectile } from './expectile.js';
export { moneyAtRisk, type MoneyOptions } from './money.js';
export {
  type FischerOptions,
  fischerRisk,
  lowerPartialMoment,
  type PartialMomentOptions,
} from './partial-moments.js';
export {
  expectedShortfall,
  medianShortfall,
  tailConditionalExpectation,
  valueAtRisk,
} from './quantile-measures.js';
export type { RiskMeasure, RiskSource, Scenarios } from './source.js';
export { worstConditionalExpectation } from './worst-conditional.js';
export { RiskError } from '@tailrisk/core-stats';
