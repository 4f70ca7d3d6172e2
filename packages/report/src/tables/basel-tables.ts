import type { BaselRecord, Comparison, MethodResult } from '@tailrisk/backtest';
import { groups, greatest } from 'd3-array';
import { atLevel, formatLevel, type Table, tabulate } from './table.js';

/** The table of the Basel traffic light and desk rule. Empty unless the Basel rules apply to this record. */
export function baselTables({ results }: Comparison, level: number): Table[] {
  const rows = atLevel(results, level).flatMap(({ method, basel }) => (basel ? { method, ...basel } : []));
  if (rows.length === 0) return [];
  const share = ({ daysInZone: days }: BaselRecord, zone: keyof typeof days): number =>
    (100 * days[zone]) / (days.green + days.yellow + days.red);
  const hasLight = rows[0].multiplier !== null;
  return [
    tabulate(
      `Basel rules at ${formatLevel(level)}`,
      rows,
      [
        ['Method', undefined, (row) => row.method],
        ['Now', 0, (row) => row.exceedances],
        ['Most', 0, (row) => row.mostExceedances],
        hasLight && ['Zone', undefined, (row) => row.zone],
        hasLight && ['Multiplier', 2, (row) => row.multiplier],
        hasLight && ['Yellow %', 0, (row) => share(row, 'yellow')],
        hasLight && ['Red %', 0, (row) => share(row, 'red')],
        ['Desk rule', undefined, (row) => (row.passesDeskRule ? 'passes' : 'fails')],
      ],
      `Breaches in the last 250 days, and the most in any 250. ${hasLight ? 'Yellow and red are shares of all days. ' : ''}` +
        'A desk fails with more than 12 at 99%, or more than 30 at 97.5%, and must pass at both.',
    ),
  ];
}

/**
 * One method's traffic light at the end of each year, and at its worst in that year. Empty without
 * dates or a traffic light.
 */
export function trafficLightTables({ method, basel }: MethodResult, times: Float64Array | null): Table[] {
  if (!times || !basel?.multiplier) return [];
  const { history } = basel;
  const daily = history.flatMap((step, i) =>
    Array.from(times.subarray(step.day, history.at(i + 1)?.day), (time) => ({ ...step, time })),
  );
  const years = groups(daily, ({ time }) => new Date(time).getUTCFullYear()).map(([year, days]) => ({
    year,
    end: days[days.length - 1],
    worst: greatest(days, ({ exceedances }) => exceedances),
  }));
  return [
    tabulate(
      `The traffic light of ${method}, by year`,
      years,
      [
        ['Year', undefined, ({ year }) => year],
        ['Breaches', 0, ({ end }) => end.exceedances],
        ['Zone', undefined, ({ end }) => end.zone],
        ['Multiplier', 2, ({ end }) => end.multiplier],
        ['Most', 0, ({ worst }) => worst?.exceedances],
        ['Worst zone', undefined, ({ worst }) => worst?.zone],
      ],
      "Breaches in the 250 days up to each year's last day, and the most on any day of that year.",
    ),
  ];
}
