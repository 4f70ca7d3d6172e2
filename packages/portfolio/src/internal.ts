// For Tailrisk's own packages, which depend on one exact version of it. Not a stable interface.
export { combine } from './assets.js';
export { createDccTracker } from './dcc/tracker.js';
export { advanceDcc } from './dcc/update.js';
export { describeUnfitted, fitDistinct } from './twins.js';
export { chooseTruncation } from './model.js';
