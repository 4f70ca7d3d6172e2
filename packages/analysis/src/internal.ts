// For Tailrisk's own packages, which depend on one exact version of it. Not a stable interface.
export { explainAbsence, LEADING_METHOD, splitWarnings } from './headline.js';
export { thinSorted } from './quantile-plot.js';
export { FORECASTS_FORMAT, PERIOD_FORECASTS_FORMAT } from '@tailrisk/books';
export { periodsOf } from './periods.js';
export { summarizeContributions } from './contribution-summary.js';
export { scaleScenario } from './stress/scenario.js';
