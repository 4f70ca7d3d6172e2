// Exports for Tailrisk's own packages, which depend on one exact version of this package. Not a stable interface.
export { type Cell, firstMatching, fold, isLeftEmpty, unwrap } from './cells/cell.js';
export { DateColumn } from './cells/date-column.js';
export { monthOf } from './cells/months.js';
export { splitDay } from './cells/numeric-date.js';
export { parseNumbers } from './cells/number-column.js';
export { type DecimalMark, isNumber, parseOrNaN, splitNumber } from './cells/number.js';
export { isChangeInput } from './kinds.js';
export { settle } from './options.js';
export { periodOf, skipsWeekends, usualGap } from './period.js';
export { mendSuspects, nameAdjustment, nameSplit } from './repair/adjust.js';
export { openGrid } from './read.js';
export { ambiguity, lineError } from './refusals.js';
export { cellAt, filledWidth, type Grid, type Row } from './table/grid.js';
export {
  countWeekdays,
  DAY,
  formatTime,
  MAX_WEEKDAYS_BEHIND,
  medianGap,
  parseDate,
  startOfDay,
  utcTime,
} from './time.js';
