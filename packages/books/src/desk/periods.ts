// The days that a VaR is for, and the rows that can be tested against it.
import { RiskError } from '@tailrisk/core-stats';
import { notice, quote } from '@tailrisk/core-stats/checks';
import type { NumberTable } from '@tailrisk/series';
import { ambiguity, DAY, medianGap } from '@tailrisk/series/internal';
import { min } from 'd3-array';
import { type Account, prefer } from './account.js';
import type { Column, RiskColumn } from './columns.js';
import type { LayoutOptions } from './options.js';
import { correlate, delay } from './values.js';

export interface Periods {
  horizon: number;
  /** The number of table rows in one period. */
  step: number;
  pnls: Column[];
  risks: RiskColumn[];
}

/**
 * Whether a P&L looks like overlapping sums over several days.
 * Consecutive two-day sums have a correlation of 0.5, and longer sums have more.
 */
const overlaps = ({ values }: Column, horizon: number): boolean =>
  correlate(values, delay(values, 1)) > (horizon === 2 ? 0.3 : 0.5);

/** Gives each row the sum of `days` rows, starting with its own. */
const sumAhead = (values: Float64Array, days: number): Float64Array =>
  values.map((_, t) =>
    t + days > values.length ? NaN : values.subarray(t, t + days).reduce((a, b) => a + b),
  );

function withHorizon<Each extends Column>(columns: Each[], days: number, notes: string[]): Each[] {
  const isNamed = columns.some(({ horizon }) => horizon === days);
  const fits = ({ horizon }: Column): boolean =>
    days > 1 && isNamed ? horizon === days : [1, days].includes(horizon ?? 1);
  return prefer(columns, fits, 'for another horizon', notes);
}

function refuseHorizon({ title, horizon: days }: Column): never {
  const problem = `${quote(title)} names ${days} days, but the table does not show that the P&L and the VaR are both for that long.`;
  const advice = `A one-day VaR has horizon 1. If this one is for ${days} days, test it on such periods with`;
  throw ambiguity(problem, advice, 'horizon', days);
}

export function choosePeriods(
  { times }: NumberTable,
  allPnls: Column[],
  allRisks: RiskColumn[],
  options: LayoutOptions,
  { notes, notices }: Account,
): Periods {
  const horizon = options.horizon ?? min(allRisks, (risk) => risk.horizon ?? 1) ?? 1;
  const risks = withHorizon(allRisks, horizon, notes);
  const pnls = withHorizon(allPnls, horizon, notes);
  const gap = times && medianGap(times) / DAY;
  if (options.horizon === undefined) {
    const longer = pnls.find((pnl) => ![1, horizon].includes(pnl.horizon ?? 1));
    if (longer) refuseHorizon(longer);
  } else
    for (const { title, horizon: named = horizon } of risks) {
      const message = `${quote(title)} names a horizon of ${named}, but is tested at ${horizon}.`;
      if (named !== horizon) notices.push(notice('INCONSISTENT_TABLE', message, [title]));
    }
  if (horizon === 1) {
    if (gap && gap > 4) notes.push(`The rows are ${gap} days apart, and each is tested as one day.`);
    for (const { title } of pnls.filter((pnl) => overlaps(pnl, Infinity))) {
      const message = `${quote(title)} follows its last value closely, as a running total or a sum over several days does. The tests need each day’s own P&L.`;
      notices.push(notice('DOUBTFUL_KIND', message, [title]));
    }
    return { horizon, step: 1, pnls, risks };
  }

  const isForPeriod = (pnl: Column): boolean => pnl.horizon === horizon || overlaps(pnl, horizon);
  const areSpaced =
    gap === null ? pnls.every((pnl) => pnl.horizon === horizon && !overlaps(pnl, horizon)) : gap >= horizon;
  if (areSpaced && (options.horizon !== undefined || pnls.every((pnl) => pnl.horizon !== 1))) {
    notes.push(`Each row is a period of ${horizon} days.`);
    return { horizon, step: 1, pnls, risks };
  }
  const isSummed = !pnls.every(isForPeriod);
  if (isSummed && (gap === null ? pnls.some((pnl) => pnl.horizon !== 1 && !isForPeriod(pnl)) : gap > 1))
    throw new RiskError(
      'AMBIGUOUS_COLUMN',
      `The VaR is for ${horizon} days, and the rows are not plainly days or such periods.`,
      {
        remedy: {
          advice: `Date the rows, or name the P&L’s horizon in its header, as in "${horizon}-day P&L".`,
        },
      },
    );
  if (isSummed && options.horizon === undefined) refuseHorizon(risks[0]);
  notes.push(
    `One row in ${horizon} is tested, so that periods do not overlap${isSummed ? `, against the sum of the P&L over the ${horizon} rows from it on` : ''}.`,
  );
  const summed = pnls.map((pnl) =>
    isForPeriod(pnl) ? pnl : { ...pnl, values: sumAhead(pnl.values, horizon) },
  );
  return { horizon, step: horizon, pnls: summed, risks };
}
