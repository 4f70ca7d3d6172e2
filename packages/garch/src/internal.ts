// Exports for Tailrisk's own packages, which pin this package's exact version. Not a stable interface.
export { LAWS } from '@tailrisk/skewed-dists/internal';
export { MODELS, nameModels } from './models/index.js';
export { GARCH_OPTIONS, minimumLength, specify } from './options.js';
export { checkPaths, checkSize, simulateTotals, visitInnovations } from './simulate.js';
export { advance, checkStart, type Echo } from './state.js';
export { UNSTABLE_SHORTFALL } from './warnings.js';
export { createTracker, type TrackerMemory } from './tracker.js';
export type { Specification } from './types.js';
export { sumPaths, sumRows, walkPaths } from './walk.js';
