export type { LayoutOptions } from './desk/options.js';
export { type DeskReading, readDeskRecords } from './desk/read.js';
export type { DeskForecasts, DeskRecord } from './desk/record.js';
export { FORECASTS_FORMAT, PERIOD_FORECASTS_FORMAT } from './desk/saved-forecasts.js';
export { isSizedByValue, recognizeCash } from './holdings/cash.js';
export { readBook } from './holdings/read.js';
export type { Book, BookDay, IgnoredLine, InstrumentTerms, Position, StatedTotal } from './holdings/types.js';
export { RiskError } from '@tailrisk/core-stats';
