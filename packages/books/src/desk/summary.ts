// Writes the note that summarizes how a desk's table was read.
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
