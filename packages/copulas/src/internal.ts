// Exports for Tailrisk's own packages, which depend on one exact version of this package. Not a stable interface.
export { DEFAULT_FAMILIES } from './families/index.js';
export { CHUNK } from './model.js';
export { dimensionOf, openSource } from './source.js';
export { findTwins } from './margins.js';
export { correlation, kendallTaus, midRanks } from './ranks.js';
export { flip } from './flip.js';
