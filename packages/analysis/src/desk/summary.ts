// The one note that says how a table was read.
import { quote } from '@tailrisk/core-stats/internal';
import { groups } from 'd3-array';
import { inPercent, listNames } from './account.js';
import type { Column } from './columns.js';
import type { Pair } from './pairs.js';

export interface Reading extends Pair {
  /** Whether a positive P&L is a loss to the position. */
  losesAbove: boolean;
  sign: 1 | -1;
  shortfall: Column | undefined;
}

const unique = <Each>(list: Each[]): Each[] => [...new Set(list)];

export function summarizeReadings(readings: Reading[]): string {
  const pnls = groups(readings, ({ losesAbove }) => losesAbove).map(
    ([losesAbove, group]) =>
      `${listNames(unique(group.map(({ pnl }) => pnl)))}, ${losesAbove ? 'losses' : 'gains'} positive`,
  );
  const risks = groups(
    readings,
    ({ sign, scale }) =>
      `${sign < 0 ? 'negative' : 'positive'} for a loss, ${scale === 1 ? 'in the P&L’s units' : `times ${scale} for the P&L’s units`}`,
  ).map(([traits, group]) => {
    const levels = groups(unique(group.map(({ risk }) => risk)), ({ level }) => level);
    return `${levels.map(([level, columns]) => `${listNames(columns, 2)} at ${inPercent(level)}`).join(' and ')}, ${traits}`;
  });
  const shortfalls = unique(readings.flatMap(({ shortfall }) => shortfall ?? []));
  return `P&L: ${pnls.join('; ')}. VaR: ${risks.join('; ')}.${shortfalls.length > 0 ? ` ES: ${listNames(shortfalls, 2)}.` : ''}`;
}

/** What is read as it stands, but is more often a fault in the file. */
export function warnAboutValues({ pnl, risk, losesAbove }: Reading, lines: Int32Array): string[] {
  const { title, values } = risk;
  const zeros = lines.filter((_, t) => values[t] === 0);
  const leap = lines.find(
    (_, t) => t > 0 && Math.abs(Math.log10(values[t] / values[t - 1])) % Infinity > 1.7,
  );
  const hasSign = (sign: number): boolean => pnl.values.some((value) => sign * value > 0);
  const [hasLoss, hasGain] = losesAbove ? [hasSign(1), hasSign(-1)] : [hasSign(-1), hasSign(1)];
  return [
    zeros.length > 0 &&
      `${quote(title)} is 0 on ${zeros.length} of the days, from line ${zeros[0]}, where any loss is a breach. Leave a missing VaR empty.`,
    leap !== undefined &&
      `${quote(title)} changes more than fiftyfold on line ${leap}. Check that its units stay the same.`,
    lines.length >= 20 &&
      !hasLoss &&
      `${quote(pnl.title)} never shows a loss. Check that it is the P&L, with its sign.`,
    lines.length >= 20 &&
      !hasGain &&
      hasLoss &&
      !pnl.values.includes(0) &&
      `${quote(pnl.title)} never shows a gain. The tests need every day, not only the losses.`,
  ].filter((warning) => warning !== false);
}
