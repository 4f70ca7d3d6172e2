import type { Comparison, MethodForecasts } from '@tailrisk/backtest';
import { nameRow } from '../charts/figure.js';
import { breachFigure, findBreaches, type Outcomes, trafficLightFigures } from '../charts/record-charts.js';
import { comparisonTables } from '../tables/comparison-tables.js';
import { formatLevel, tabulate } from '../tables/table.js';
import type { Block } from './block.js';

function listBreaches(outcomes: Outcomes, lead: MethodForecasts): Block[] {
  const { times, returns, units } = outcomes;
  const { valueAtRisk, sign, breaches } = findBreaches(outcomes, lead);
  const format = units === '%' ? 2 : 'amount';
  const table = tabulate(
    `Every breach of the ${formatLevel(lead.level)} VaR of ${lead.method}`,
    breaches.reverse(),
    [
      [times ? 'Date' : 'Day', undefined, (i) => nameRow(times, i)],
      [`Loss (${units})`, format, (i) => sign * returns[i]],
      [`VaR (${units})`, format, (i) => valueAtRisk[i]],
    ],
  );
  return breaches.length > 0 ? [{ table, folded: true }] : [];
}

/**
 * The charts of the `lead` method, and the tables of all methods at its level. Only the first
 * `open` tables start open.
 */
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
    tables: [
      ...comparisonTables(comparison, lead.level).map((table, i) => ({ table, folded: i >= open })),
      ...listBreaches(outcomes, lead),
    ],
  };
}
