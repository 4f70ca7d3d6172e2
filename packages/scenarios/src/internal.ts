// Exports for Tailrisk's own packages, which depend on one exact version of this package. Not a stable interface.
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
export { settleBook } from './book/match.js';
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
export { followBook, type HeldDay, isBreach } from './fund/as-held.js';
export { compareWithBenchmark, type RelativeRisk } from './fund/benchmark.js';
export { explainChange, type RiskChange } from './fund/change.js';
export { Fund, type FundSettings, type Holding } from './fund/fund.js';
export { groupRisk, type RiskByGroup } from './fund/groups.js';
export { type Hedge, sizeHedge } from './fund/hedge.js';
export { resolveLines } from './fund/names.js';
export { hasPast } from './fund/past.js';
export { findStressedRisk, type StressedRisk } from './fund/stressed.js';
export { type BookFigures, tryTrades, type WhatIf } from './fund/what-if.js';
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
export { SCENARIO_OPTIONS } from './stress/types.js';
export { pairOf } from './book/lots.js';
