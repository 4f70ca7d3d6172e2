// Turns one column's rows into a series: one value per date, with the requested adjustments and any warnings.
import { RiskError } from '@tailrisk/core-stats';
import { notice, quote, warn } from '@tailrisk/core-stats/checks';
import { type DecimalMark, parseOrNaN } from './cells/number.js';
import { toDaily } from './daily.js';
import { dropDuplicates } from './duplicates.js';
import { checkLooksLikeInput } from './kind-checks.js';
import { locate } from './locate.js';
import { DATE_RANGE, type Settings } from './options.js';
import { periodOf } from './period.js';
import { canSplit, warnAboutSeries } from './quality.js';
import { readRanges } from './ranges.js';
import { type Bars, isUnfinished } from './repair/bars.js';
import { mend } from './repair/mend.js';
import { warnAboutShutDays } from './shut-days.js';
import { SkipTally } from './skipped.js';
import {
  allRows,
  gather,
  keepRows,
  orderByTime,
  parseInRange,
  type Rows,
  type SeriesSource,
  type TableRows,
} from './source-rows.js';
import { isCurrency } from './table/currency.js';
import { parseEvent } from './table/side-columns.js';
import { DAY } from './time.js';
import type { Series, SeriesReading } from './types.js';

function presentInOrder(values: Float64Array, times: Float64Array | null): Float64Array {
  const present = keepRows(allRows(values.length), (i) => !Number.isNaN(values[i]));
  return gather(values, times ? orderByTime(present, times, []) : present);
}

/** `rows` gives, for each close of the series, its row in the table. */
function toBars({ cells, rangeCells, sideCells = {} }: SeriesSource, rows: Rows, decimal: DecimalMark): Bars {
  const closes = rangeCells?.close ?? cells;
  const [open, high, low] = [rangeCells?.open, rangeCells?.high, rangeCells?.low].map(
    (own) =>
      own &&
      ((row: number) => parseOrNaN(own.at(rows[row]), decimal) / parseOrNaN(closes.at(rows[row]), decimal)),
  );
  const [volume, split, dividend] = [sideCells.volume, sideCells.split, sideCells.dividend].map(
    (own) => own && ((row: number) => parseEvent(own.at(rows[row]), decimal)),
  );
  return { open, high, low, volume, split, dividend };
}

export function assemble(source: SeriesSource, table: TableRows, settings: Settings): SeriesReading {
  const { input } = settings;
  const skipped = new SkipTally(table.skipped);
  const [notes, notices] = [[...table.notes], [...table.notices]];
  const { rows, lines, times, values, unit, decimal } = parseInRange(source, table, settings, skipped, true);
  let order = keepRows(allRows(values.length), (i) => {
    const isDropped =
      Number.isNaN(values[i]) || (values[i] <= 0 && input === 'prices' && settings.skipNonPositive);
    if (isDropped) skipped.add(Number.isNaN(values[i]) ? 'missing' : 'non-positive', lines[i]);
    return !isDropped;
  });
  if (order.length === 0) {
    const problem = `Column ${quote(source.column)} has no values`;
    if (!(settings.from ?? settings.to)) throw new RiskError('NO_DATA', `${problem}.`);
    throw new RiskError('NO_DATA', `${problem} on those dates.`, {
      remedy: { advice: 'Widen them with', settings: DATE_RANGE },
    });
  }
  if (times) {
    order = orderByTime(order, times, notes);
    order = dropDuplicates(order, { times, values, lines }, settings, skipped, notices);
  }

  const unskipped = skipped.rows.some(({ reason }) => reason === 'non-positive')
    ? presentInOrder(values, times)
    : undefined;
  const kept = gather(rows, order);
  let series: Series & { lines: Int32Array } = {
    name: source.name,
    input,
    times: times && gather(times, order),
    values: gather(values, order),
    lines: gather(lines, order),
  };
  let bars = toBars(source, kept, decimal);
  const labels = { column: source.column, unit, unskipped };
  checkLooksLikeInput({ ...series, ...labels });
  const isMadeDaily = settings.daily && table.dates && series.times?.some((time) => time % DAY !== 0);
  if (isMadeDaily && table.dates) {
    ({ series, bars } = toDaily(series, gather(table.dates.days, kept), bars, settings.ranges));
    notes.push(`${kept.length} bars made into days`);
  }
  const days = { closes: series.values, lines: series.lines, decimal };
  const { ranges, shutDays } =
    source.rangeCells && settings.ranges && !isMadeDaily
      ? readRanges(source.rangeCells, kept, days, notes)
      : {};
  if (input === 'prices') notices.push(...warnAboutShutDays(series, shutDays));
  if (ranges) series.ranges = ranges;
  const hasJumps = canSplit({ ...series, ...labels });
  const mended = hasJumps
    ? mend(series, source.column, bars, settings)
    : { series, adjustments: [], notices: [] };
  notices.push(...mended.notices, ...warnAboutSeries({ ...mended.series, ...labels }, hasJumps));
  const [period, last] = [series.times && periodOf(series.times), series.values.length - 1];
  const isOpen = period === 'day' && isUnfinished(bars, last);
  if (isOpen)
    notices.push(
      notice(
        'UNFINISHED_DAY',
        `The last row, ${locate(series, last)}, looks like an unfinished day: it has far less trading than those before it.`,
      ),
    );
  const ofLastRow = source.currencies?.at(kept[kept.length - 1]);
  const currency = source.currency ?? (isCurrency(ofLastRow) ? ofLastRow : unit);
  return {
    ...mended.series,
    ...(input === 'prices' && currency && currency !== '%' && { currency }),
    column: source.column,
    period,
    adjustments: mended.adjustments,
    ...(isOpen && { isUnfinished: true }),
    skipped: skipped.rows,
    notes,
    ...warn(notices.map((each) => ({ ...each, about: [source.name] }))),
  };
}
