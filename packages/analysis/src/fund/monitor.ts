// The morning's check of a book: its limits, its last day, and its traffic light.
import {
  checkOptions,
  invalidArgument,
  isObject,
  listSome,
  noticesIf,
  noticesOf,
  pick,
  quote,
  warn,
} from '@tailrisk/core-stats/checks';
import type { NamedSeries } from '@tailrisk/market';
import { lastTime } from '@tailrisk/market/internal';
import { checkHoldings, followBook, type Fund, isBreach } from '@tailrisk/scenarios/internal';
import type { SeriesReading } from '@tailrisk/series';
import { formatTime, mendSuspects, periodOf } from '@tailrisk/series/internal';
import { attempt } from '../common/part.js';
import { inPeriod } from '../common/period.js';
import { differs, nameSuspects } from '../forecast/doubts.js';
import { describeGap, findGaps, markStale, type MonitorRow, type StaleOptions } from '../records/monitor.js';
import { RECORD_DAYS } from '../records/traffic-light.js';
import { answerQuestions, judgeDays, openFund } from './answers.js';
import { BOOK_TERMS, type BookReview, type BookTerms, toJob, withOwnRisk } from './review.js';
import type { FundQuestions } from './types.js';

const QUESTIONS = ['benchmark', 'limits', 'since'] as const;

export interface BookMonitorOptions
  extends BookTerms, Pick<FundQuestions, (typeof QUESTIONS)[number]>, StaleOptions {}

/**
 * Amounts are in money. The last day's check and the zone use one-day VaRs, whatever the horizon. They use the
 * book's actual past positions, if it has any.
 */
export interface BookMorning
  extends
    BookReview,
    Pick<MonitorRow, 'limit' | 'breached' | 'zone' | 'exceedances' | 'observations' | 'inDoubt' | 'stale'> {
  to: string;
  /** Null if the last day has no forecast. */
  loss: number | null;
}

/** Drops an unfinished last day, which would otherwise hide a breach on the day before. */
function withWholeDays(series: NamedSeries & Partial<SeriesReading>): NamedSeries {
  const { isUnfinished, times, values, ranges, lines, suspects } = series;
  if (!isUnfinished) return series;
  const cut = (column: Float64Array): Float64Array => column.subarray(0, -1);
  return {
    ...series,
    times: times && cut(times),
    values: cut(values),
    lines: lines?.subarray(0, -1),
    suspects: suspects?.filter(({ row }) => row < values.length - 1),
    ranges: ranges && { open: ranges.open && cut(ranges.open), high: cut(ranges.high), low: cut(ranges.low) },
  };
}

/**
 * The names of the factors whose real prices end, or stop moving, too long before `asOf` (by
 * default the book's date).
 */
function findStale(
  { market, valuation }: Fund,
  { asOf = valuation.date.slice(0, 10), staleAfter }: StaleOptions,
): string[] {
  const rows = market.factors.map(({ name }, f) => {
    const { times } = market.history.tracks[f];
    return { name, to: formatTime(lastTime({ times })), period: periodOf(times), stale: false };
  });
  return markStale(rows, { asOf, staleAfter }).flatMap(({ name, stale }) => (stale ? name : []));
}

/**
 * Checks a book against its limits, and gives the same checks as `monitorSeries`: last day,
 * traffic light and next risk.
 */
export function monitorBook(given: readonly NamedSeries[], options: BookMonitorOptions): BookMorning {
  if (!isObject(options)) throw invalidArgument('options', 'an object with a book', options);
  checkHoldings(given, checkOptions(options, [...BOOK_TERMS, ...QUESTIONS, 'asOf', 'staleAfter']));
  const series = given.map(withWholeDays);
  const fund = openFund(toJob(series, options));
  const stale = findStale(fund, options);
  const review = withOwnRisk(fund, answerQuestions(fund, pick(options, QUESTIONS)));
  const { days, notices } = followBook(fund, { lastDays: RECORD_DAYS });
  const { times } = fund.market;
  const gapAt = findGaps(times);
  const gaps = new Map([...times.keys()].slice(-RECORD_DAYS).map((t) => [formatTime(times[t]), gapAt(t)]));
  const to = formatTime(lastTime({ times }));
  const [last, gap = 0] = [days.find(({ date }) => date === to), gaps.get(to)];
  const suspects = [...fund.own.matched.used].flatMap(({ name, suspects: own = [] }) =>
    own.map((each) => ({ ...each, name })),
  );
  const mended =
    suspects.length > 0 ? attempt(() => openFund(toJob(series.map(mendSuspects), options)).risk).data : null;
  const inDoubt = mended !== null && differs(fund.risk, mended);
  const own = noticesIf(
    describeGap(gap, last?.valueAtRisk ?? NaN),
    [stale.length > 0, 'STALE_VALUES', `These prices are stale: ${listSome(stale.map(quote))}.`, stale],
    [
      inDoubt,
      'IN_DOUBT',
      `The VaR is in doubt: it is ${Math.round(mended?.valueAtRisk ?? NaN)} if the prices are mended for ${nameSuspects(suspects)}.`,
    ],
  );
  return {
    to,
    loss: last?.loss ?? null,
    limit: last?.valueAtRisk ?? null,
    breached: last
      ? gap > 0
        ? last.loss > last.valueAtRisk * Math.sqrt(gap) || null
        : isBreach(last)
      : null,
    ...judgeDays(
      days.filter(({ date }) => !gaps.get(date)),
      fund,
    ),
    inDoubt,
    stale: stale.length > 0,
    ...review,
    ...warn([
      ...noticesOf(review),
      ...notices,
      ...own.map((each) => ({ ...each, message: inPeriod(each.message, review.period) })),
    ]),
  };
}
