// For Tailrisk's own packages, which depend on one exact version of it. Not a stable interface.
export {
  asSumOfReturns,
  checkWeighted,
  intactBook,
  isUnlevered,
  returnsOf,
  withWeights,
} from './book/from-returns.js';
export { checkHoldings, checkSeriesList, readerNotices } from './book/price.js';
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
export { withRatesStill } from './pricer.js';
export { gainsOver, rollBook } from './record.js';
export { type Dependence, filteredCopula, staticCopula } from './sources/joint.js';
export { scaleScenario } from './stress/scenario.js';
