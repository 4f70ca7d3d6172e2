// For Tailrisk's own packages, which depend on one exact version of it. Not a stable interface.
export { minimumLength, type Specification, specify } from './options.js';
export { simulateTotals } from './simulate.js';
export { stateAfter } from './state.js';
export { createTracker } from './tracker.js';
