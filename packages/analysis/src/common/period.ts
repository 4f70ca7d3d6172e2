// The methods count rows, whatever time a row spans. When rows are not days, these helpers put the real period into
// messages and drop the Basel rules, which are defined for days only.
import type { Evaluation } from '@tailrisk/backtest';
import type { Warned } from '@tailrisk/core-stats';
import { noticesOf, warn } from '@tailrisk/core-stats/checks';

export interface Paced {
  /** Present if the rows are not days: such as `hour`, `week` or `month`. */
  period?: string;
}

/** Replaces "day" with the rows' period in one of Tailrisk's own sentences. Names in quotes are left unchanged. */
export const inPeriod = (text: string, period: string | undefined): string =>
  period === undefined
    ? text
    : text
        .replace('On the next day', 'In the next day')
        .replace(/"[^"]*"|\b(a )?day(s?)\b/g, (found, article: string | undefined, plural: string) =>
          found.startsWith('"')
            ? found
            : `${article ? (period === 'hour' ? 'an ' : article) : ''}${period}${plural}`,
        );

export function warnInPeriod<Result extends Warned>(result: Result, period: string | undefined): Result {
  if (period === undefined) return result;
  return {
    ...result,
    ...warn(noticesOf(result).map((each) => ({ ...each, message: inPeriod(each.message, period) }))),
  };
}

export function recordInPeriod<Record extends Warned & { results: (Evaluation & Warned)[] }>(
  record: Record,
  period: string | undefined,
): Record {
  if (period === undefined) return record;
  const results = record.results.map((each) => ({ ...warnInPeriod(each, period), period, basel: null }));
  return { ...warnInPeriod(record, period), results };
}
