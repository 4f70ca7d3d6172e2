// Exports for Tailrisk's own packages, which depend on one exact version of this package. Not a stable interface.
export { combine } from './assets.js';
export { chooseCopula, type CopulaSettings } from './choose-copula.js';
export { createDccTracker } from './dcc/tracker.js';
export { advanceDcc } from './dcc/update.js';
