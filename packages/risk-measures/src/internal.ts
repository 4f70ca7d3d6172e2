// For Tailrisk's own packages, which depend on one exact version of it. Not a stable interface.
export { riskOf, risksOf } from './quantile-measures.js';
export { transform } from './source.js';
