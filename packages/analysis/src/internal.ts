// Exports for Tailrisk's own packages, which depend on one exact version of this package. Not a stable interface.
export { explainAbsence, LEADING_METHOD } from './forecast/headline.js';
export { thinSorted } from './history/quantile-plot.js';
export { FORECASTS_FORMAT, PERIOD_FORECASTS_FORMAT } from '@tailrisk/books';
export { summarizeContributions } from './report/contribution-summary.js';
export { scaleScenario } from '@tailrisk/scenarios/internal';
export { inPeriod } from './common/period.js';
export { nameSuspects } from './forecast/doubts.js';
