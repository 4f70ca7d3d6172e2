// Warnings about series that were read correctly but are a bad basis for a risk figure.
import type { Notice } from '@tailrisk/core-stats';
import { notice } from '@tailrisk/core-stats/checks';
import { movesByHeight, WILD_MOVE } from './behaviour.js';
import { doubtKind } from './kind-checks.js';
import type { Labelled } from './kinds.js';
import { locate } from './locate.js';
import { findEarlierPeriod, isIntraday, latestGap, periodOf, usualGap } from './period.js';
import { warnAboutJumps } from './repair/warnings.js';
import { DAY } from './time.js';
import type { Series } from './types.js';

const STALE_RUN = 10;
/** The longest ordinary closure, Golden Week or Lunar New Year with its weekends, is under two weeks. */
const LONG_GAP = 14 * DAY;

function warnAboutStaleRuns(series: Series): Notice[] {
  const { values } = series;
  let [longest, end] = [1, 0];
  for (let i = 1, run = 1; i < values.length; i++) {
    run = values[i] === values[i - 1] ? run + 1 : 1;
    if (run > longest) [longest, end] = [run, i];
  }
  if (longest < STALE_RUN) return [];
  const message = `The value is stale, unchanged for ${longest} rows from ${locate(series, end - longest + 1)}.`;
  return [notice('STALE_VALUES', message)];
}

function warnAboutSpacing(series: Series, times: Float64Array): Notice[] {
  const notices = [];
  const [usual, period] = [usualGap(times), periodOf(times)];
  if (period !== 'day') {
    const isWithinDays = isIntraday(latestGap(times));
    const spacing = isWithinDays ? 'intraday' : `${period}ly`;
    const remedy = isWithinDays ? ' The option --daily combines them into days.' : '';
    notices.push(
      notice(
        'NOT_DAILY',
        `The data is ${spacing}, not daily, so horizons, windows and records count ${period}s.${remedy}`,
      ),
    );
  }
  const earlier = findEarlierPeriod(times);
  if (earlier)
    notices.push(
      notice(
        'NOT_DAILY',
        `The rows are ${earlier.period}s until about ${locate(series, earlier.row)}, and then ${period}s. Windows and records mix the two, unless --from or --to selects one of them.`,
      ),
    );
  const limit = Math.max(LONG_GAP, 3.5 * usual);
  let [gaps, longest] = [0, 1];
  for (let i = 1; i < times.length; i++) {
    gaps += Number(times[i] - times[i - 1] > limit);
    if (times[i] - times[i - 1] > times[longest] - times[longest - 1]) longest = i;
  }
  if (gaps > 0) {
    const days = Math.round((times[longest] - times[longest - 1]) / DAY);
    const span =
      series.input === 'changes' ? '' : ` One ${series.input === 'levels' ? 'change' : 'return'} spans it.`;
    const message = `There is a gap of ${days} days before ${locate(series, longest)}${gaps > 1 ? `, the longest of ${gaps}` : ''}.${span}`;
    notices.push(notice('DATE_GAP', message));
  }
  return notices;
}

/**
 * Whether to look for splits and other jumps. Near zero every move is a jump and none is a split, so such a
 * series is not searched.
 */
export const canSplit = (series: Labelled): boolean =>
  series.input === 'prices' &&
  series.values.length > 1 &&
  !(doubtKind(series) && movesByHeight(series).low > WILD_MOVE);

export function warnAboutSeries(series: Labelled, hasJumps: boolean): Notice[] {
  if (series.values.length < 2) return [];
  const doubt = doubtKind(series);
  return [
    ...(doubt ? [doubt] : []),
    ...(hasJumps ? warnAboutJumps(series) : []),
    ...warnAboutStaleRuns(series),
    ...(series.times ? warnAboutSpacing(series, series.times) : []),
  ];
}
