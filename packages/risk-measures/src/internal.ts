// Exports for Tailrisk's own packages, which pin this package's exact version. Not a stable interface.
export { averageRisks, blendedMoneyAtRisk } from './blend.js';
export { TailCollector } from './tail-collector.js';
export { riskOf, riskOfAtoms, risksOf } from './quantile-measures.js';
export { transform } from './source.js';
export { blendLaws } from './blended-law.js';
