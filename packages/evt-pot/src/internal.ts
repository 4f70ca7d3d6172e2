// For Tailrisk's own packages, which depend on one exact version of it. Not a stable interface.
export { estimateLargest } from './ties.js';
export { MIN_TAIL_SIZE } from './estimate.js';
export { defaultTailSize } from './fit.js';
export { depthInTail, riskAtDepth } from './risk.js';
export { twoTailedLaw } from './two-tails.js';
