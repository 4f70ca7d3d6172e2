export { type Currency, isCurrencyCode, parseCurrency } from './currencies.js';
