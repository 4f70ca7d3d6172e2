// Applies the stated splits and dividends, and any requested repairs, to a series as it was read.
import type { Notice } from '@tailrisk/core-stats';
import type { Settings } from '../options.js';
import { isAdjusted } from '../table/roles.js';
import type { Adjustment, Series } from '../types.js';
import { adjust } from './adjust.js';
import type { Bars } from './bars.js';
import { findStated } from './events.js';
import { findSuspects } from './jumps.js';
import { warnAboutRatios } from './warnings.js';

export function mend<Each extends Series>(
  series: Each,
  column: string,
  bars: Bars,
  { events = [], repair }: Settings,
): { series: Each; adjustments: Adjustment[]; notices: Notice[] } {
  const first = findStated(series, bars, events, isAdjusted(column));
  const found = findSuspects(adjust(series, first.adjustments), bars);
  const repairs = found.flatMap(({ isCertain, ...each }) => (repair && isCertain ? each : []));
  const suspects = found.filter(({ isCertain }) => !(repair && isCertain));
  const { adjustments, notices } =
    repairs.length > 0 ? findStated(series, bars, events, isAdjusted(column), repairs) : first;
  return {
    series: { ...adjust(adjust(series, adjustments), repairs), ...(suspects.length > 0 && { suspects }) },
    adjustments: [...adjustments, ...repairs].sort((a, b) => a.row - b.row),
    notices: [...notices, ...warnAboutRatios(repairs)],
  };
}
