export { createCopula } from './copula.js';
export type { CopulaDistances } from './distances.js';
export { COPULA_FAMILIES, type CopulaFamily } from './families/index.js';
export { type CopulaFit, type CopulaFitOptions, fitCopula } from './fit.js';
export {
  copulaDistances,
  copulaFitTest,
  type CopulaTestOptions,
  type DistanceOptions,
} from './goodness.js';
export { type Columns, empiricalCopula, type MarginOptions, pseudoObservations } from './margins.js';
export type { CopulaParams, TailDependence } from './params.js';
export { rankCopulas, type RankedCopula, type RankOptions } from './rank-families.js';
export { kendallTau } from './ranks.js';
export type { Copula, CopulaModel, Rotation } from './types.js';
