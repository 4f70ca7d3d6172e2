// Checks the breaches that a desk flagged against the breaches computed from its P&L and VaR.
import { notice, quote } from '@tailrisk/core-stats/checks';
import type { Account } from './account.js';
import { least } from 'd3-array';
import type { Column } from './columns.js';
import type { LayoutOptions } from './options.js';
import { refuseReturnSign } from './signs.js';
import { refuseLag } from './timing.js';
import { delay, multiply } from './values.js';

export interface Tested {
  losses: Float64Array;
  valueAtRisk: Float64Array;
}

/** With at least this many flagged breaches, a match with another sign or lag is not taken for chance. */
const MIN_MARKS = 2;

export function checkBreachFlag(
  { title, values }: Column,
  tested: Tested[],
  lines: Int32Array,
  options: LayoutOptions,
  { notices }: Account,
): void {
  if (values.some((value) => value !== 0 && Math.abs(value) !== 1 && !Number.isNaN(value))) return;
  const differences = (isBreach: (t: number) => boolean | undefined): Int32Array =>
    lines.filter((_, t) => isBreach(t) === !values[t]);
  const breachesOf =
    ({ losses, valueAtRisk }: Tested) =>
    (t: number) =>
      Number.isNaN(losses[t] + valueAtRisk[t]) ? undefined : losses[t] > valueAtRisk[t];
  const readings = tested.map(breachesOf);
  // A desk with two P&Ls may flag the days on which either of them had a breach.
  const either = (t: number): boolean => readings.some((isBreach) => isBreach(t));
  const fewest = least([...readings, either].map(differences), ({ length }) => length);
  if (!fewest?.length) return;
  const fits = (change: (each: Tested) => Tested): boolean =>
    values.filter(Boolean).length >= MIN_MARKS &&
    tested.some((each) => differences(breachesOf(change(each))).length === 0);
  if (
    !options.returnSign &&
    !options.side &&
    fits((each) => ({ ...each, losses: multiply(each.losses, -1) }))
  )
    refuseReturnSign(`${quote(title)} marks the days of the largest gains, as the P&L was read.`);
  if (options.lag === undefined && fits((each) => ({ ...each, valueAtRisk: delay(each.valueAtRisk, 1) })))
    refuseLag(`${quote(title)} marks the losses above the VaR of the row before.`);
  const message = `${quote(title)} disagrees with the P&L and the VaR on ${fewest.length} of the days, from line ${fewest[0]}.`;
  notices.push(notice('INCONSISTENT_TABLE', message, [title]));
}
