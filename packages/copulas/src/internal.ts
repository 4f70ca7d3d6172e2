// For Tailrisk's own packages, which depend on one exact version of it. Not a stable interface.
export { DEFAULT_FAMILIES } from './families/index.js';
export { checkModel, CHUNK, openSampler } from './model.js';
export { findTwins } from './margins.js';
export { kendallTaus, midRanks } from './ranks.js';
