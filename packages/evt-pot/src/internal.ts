// Exports for Tailrisk's own packages, which pin this package's exact version. Not a stable interface.
export { estimateLargest } from './ties.js';
export { MIN_TAIL_SIZE } from './estimate.js';
export { defaultTailSize } from './fit.js';
export { depthInTail, riskAtDepth } from './risk.js';
export { twoTailedLaw } from './two-tails.js';
