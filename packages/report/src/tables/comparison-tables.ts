import type { Backtest, Comparison } from '@tailrisk/backtest';
import { checkResult } from '@tailrisk/core-stats/checks';
import { leadingResult } from '../wording/trust.js';
import { baselTables, trafficLightTables } from './basel-tables.js';
import { misfitTable, rankingTable, squareRootTable, testsTable, verdictsTable } from './record-tables.js';
import { type Table, tableInPeriod } from './table.js';

/** Every table of a backtest at one level, starting with the verdicts. `times` holds the dates of the tested days. */
export function comparisonTables(
  comparison: Comparison & Partial<Pick<Backtest, 'squareRootOfTime'>>,
  level: number,
  times: Float64Array | null = null,
): Table[] {
  const { results, squareRootOfTime } = checkResult(comparison, 'comparison', 'compareForecasts', 'results');
  return [
    verdictsTable(comparison, level),
    misfitTable(comparison, level),
    ...(squareRootOfTime ? [squareRootTable(results, squareRootOfTime, level)] : []),
    rankingTable(comparison, level),
    testsTable(comparison, level),
    ...baselTables(comparison, level),
    ...trafficLightTables(leadingResult(comparison, level), times),
  ].map((table) => tableInPeriod(table, results[0].period));
}
