// For Tailrisk's own packages, which depend on one exact version of it. Not a stable interface.
export { estimateWithTies } from './ties.js';
export { isFlat, MIN_TAIL_SIZE, takePeaks } from './estimate.js';
export { defaultTailSize } from './fit.js';
export { depthInTail, riskAtDepth } from './risk.js';
