export { type HoldingsOptions, priceBook, type PriceOptions, seriesInUse } from './book/price.js';
export type { BookOptions, PricedBook, PricedPosition, Valuation, ValuedPosition } from './book/types.js';
export type { Weights } from './book/weights.js';
export {
  type BookForecast,
  type BookForecastOptions,
  type BookRisk,
  type FactorKind,
  forecastBook,
} from './forecast.js';
export { type ForecastOptions, forecastScenarios, type ScenarioMethod } from './methods.js';
export { revalue } from './pricer.js';
export type { Scenarios } from './states.js';
export { stressBook } from './stress/stress.js';
export type { PayoffProfile, Scenario, ScenarioOptions, StressTest } from './stress/types.js';
export { RiskError } from '@tailrisk/core-stats';
