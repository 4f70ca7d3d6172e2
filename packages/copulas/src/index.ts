export { createCopula } from './copula.js';
export { COPULA_FAMILIES } from './families/index.js';
export { type CopulaFit, type CopulaFitOptions, fitCopula } from './fit.js';
export {
  type CopulaDistances,
  copulaDistances,
  copulaFitTest,
  type CopulaTestOptions,
  type DistanceOptions,
} from './goodness.js';
export { type Columns, empiricalCopula, type MarginOptions, pseudoObservations } from './margins.js';
export { rankCopulas, type RankedCopula, type RankOptions } from './rank-families.js';
export { kendallTau } from './ranks.js';
export type { Copula, CopulaFamily, CopulaModel, CopulaParams, Rotation, TailDependence } from './types.js';
