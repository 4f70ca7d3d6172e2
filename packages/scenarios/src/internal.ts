// For Tailrisk's own packages, which depend on one exact version of it. Not a stable interface.
export {
  asSumOfReturns,
  checkLinear,
  checkWeighted,
  contractsIn,
  historyOf,
  intactBook,
  isUnlevered,
  returnsOf,
  withWeights,
} from './book/from-returns.js';
export { checkHoldings, checkSeriesList, readerNotices } from './book/price.js';
export { BOOK_OPTIONS, isLinear } from './book/types.js';
export {
  distinguish,
  FRACTIONS_OR_BOOK,
  grossOf,
  MAX_LIKELY_GROSS,
  resolveWeights,
  warnAboutTotal,
} from './book/weights.js';
export { assessBook } from './forecast.js';
export { sourceOf } from './methods.js';
export { findMoving } from './moving.js';
export { holdStill } from './pricer.js';
export {
  forecastPast,
  gainsOver,
  keepRecord,
  type PastForecasts,
  rollBook,
  type Schedule,
} from './record.js';
export { type Dependence, filteredCopula, staticCopula } from './sources/joint.js';
export { scaleScenario } from './stress/scenario.js';
