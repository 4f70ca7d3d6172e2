// For Tailrisk's own packages, which depend on one exact version of it. Not a stable interface.
export { averageRisks, blendedMoneyAtRisk } from './blend.js';
export { TailCollector } from './tail-collector.js';
export { riskOf, riskOfAtoms, risksOf } from './quantile-measures.js';
export { transform } from './source.js';
export { blendLaws } from './blended-law.js';
