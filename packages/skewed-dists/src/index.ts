export { LAW_NAMES, type LawName, type ShapeName } from './catalog.js';
export { ged, type MeanAndSd, normal, skewGed, skewNormal, skewT, studentT } from './laws.js';
export { type AzzaliniParams, azzaliniSkewNormal } from './azzalini.js';
export type { LawParams } from './estimates.js';
export { type DistributionFit, fitDistribution, fittedLaw } from './fit.js';
export { johnsonSu } from './johnson-su.js';
export { skew, type SkewOptions } from './skew.js';
export { RiskError } from '@tailrisk/core-stats';
