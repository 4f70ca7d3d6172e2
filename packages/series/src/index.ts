export { describeReading } from './describe.js';
export { nameOfSeries } from './file-name.js';
export {
  type FileContent,
  listColumns,
  readAllSeries,
  readAllTables,
  readSeries,
  readTable,
} from './read.js';
export type { SeriesFailure } from './read-grid.js';
export { type AlignedReturns, alignReturns, type ReturnOptions, type Returns, toReturns } from './returns.js';
export { readEvents } from './repair/read-events.js';
export { formatTimes } from './time.js';
export type {
  Adjustment,
  ChangeInput,
  CorporateEvent,
  DateOrder,
  InputKind,
  NumberTable,
  Ranges,
  ReadAllOptions,
  ReadOptions,
  Series,
  SeriesReading,
  SkippedRows,
  SkipReason,
  Suspect,
} from './types.js';
export { readYields } from './yields.js';
export { RiskError } from '@tailrisk/core-stats';
