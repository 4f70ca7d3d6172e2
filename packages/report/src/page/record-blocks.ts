import type { Comparison, MethodForecasts } from '@tailrisk/backtest';
import { breachFigure, type Outcomes, trafficLightFigures } from '../charts/record-charts.js';
import { comparisonTables } from '../tables/comparison-tables.js';
import type { Block } from './block.js';

/** One method's charts, and every method's tables at its level. All but the first `open` tables are folded. */
export function recordBlocks(
  outcomes: Outcomes,
  comparison: Comparison,
  lead: MethodForecasts,
  open: number,
): { charts: Block[]; tables: Block[] } {
  const lights = comparison.results
    .filter(({ method, level }) => method === lead.method && level === lead.level)
    .flatMap((result) => trafficLightFigures(outcomes, result));
  return {
    charts: [breachFigure(outcomes, lead), ...lights].map((figure) => ({ figure })),
    tables: comparisonTables(comparison, lead.level).map((table, i) => ({ table, folded: i >= open })),
  };
}
