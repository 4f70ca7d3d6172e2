// A series as it was read, with its stated events and the repairs that were asked for.
import type { Notice } from '@tailrisk/core-stats';
import type { Settings } from '../options.js';
import { isAdjusted } from '../table/roles.js';
import type { Adjustment, Series } from '../types.js';
import { adjust } from './adjust.js';
import type { Bars } from './bars.js';
import { findStated } from './events.js';
import { findSuspects } from './jumps.js';

export function mend<Each extends Series>(
  series: Each,
  column: string,
  bars: Bars,
  { events = [], repair }: Settings,
): { series: Each; adjustments: Adjustment[]; notices: Notice[] } {
  const { adjustments, notices } = findStated(series, bars, events, isAdjusted(column));
  const stated = adjust(series, adjustments);
  const found = findSuspects(stated, bars);
  const repairs = found.flatMap(({ isCertain, ...each }) => (repair && isCertain ? each : []));
  const suspects = found.filter(({ isCertain }) => !(repair && isCertain));
  return {
    series: { ...adjust(stated, repairs), ...(suspects.length > 0 && { suspects }) },
    adjustments: [...adjustments, ...repairs].sort((a, b) => a.row - b.row),
    notices,
  };
}
