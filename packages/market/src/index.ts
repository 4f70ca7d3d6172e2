export { type Factor, type FactorTerms, toFactor } from './factor.js';
export type { FilledHistory } from './gaps.js';
export type { Lag } from './lags.js';
export { createMarket, type Market, type MarketFactor, type MarketOptions } from './market.js';
export type { NamedSeries } from './names.js';
export { type ExchangeRateOptions, type ExchangeRates, findExchangeRates } from './rates.js';
export { RiskError } from '@tailrisk/core-stats';
