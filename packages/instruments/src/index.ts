export { type Currency, isCurrencyCode, parseCurrency } from './currencies.js';
export type { Cash } from './kinds/cash.js';
export type { Share } from './kinds/share.js';
export { factorsOf, type Instrument, type MarketStates, valueInstrument } from './value.js';
