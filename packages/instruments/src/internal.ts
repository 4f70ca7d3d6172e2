// Exports for Tailrisk's own packages, which depend on one exact version of this package. Not a stable interface.
export { nameTenor, yieldsOf } from './curve.js';
export { type Block, evaluate, type Levels } from './engine/evaluate.js';
export type { Leg } from './engine/legs.js';
export { netLegs } from './engine/netting.js';
export { legsOf } from './kinds/index.js';
export { volatilityPower } from './kinds/option.js';
export { isUsualRate, SIZED_CODES } from './rate-sizes.js';
