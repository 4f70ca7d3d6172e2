import { type OptimizationOptions, optimizeHoldings } from '@tailrisk/analysis';
import { formatCell, formatLevel, frontierTable, type Table } from '@tailrisk/report';
import { loadHoldings } from '../io/holdings.js';
import type { PositionFlags } from '../io/positions.js';
import { pick } from '../pick.js';
import { printJson } from '../terminal/json.js';
import { progressBar } from '../terminal/progress.js';
import { printResult } from '../terminal/table.js';
import { printWarnings } from '../terminal/text.js';
import { describeSpan } from './shared.js';

export async function run(files: string[], flags: PositionFlags & OptimizationOptions): Promise<void> {
  const holdings = await loadHoldings(files, flags);
  const best = await optimizeHoldings(holdings, {
    ...pick(flags, [
      'level',
      'minWeight',
      'maxWeight',
      'targetReturn',
      'frontier',
      'margins',
      'family',
      'paths',
      'seed',
    ]),
    onProgress: progressBar('Tracing the frontier'),
  });
  printWarnings(best.warnings);
  if (flags.json) {
    printJson(best);
    return;
  }
  const { money, book } = best;
  const names = holdings.names.filter((name) => Object.hasOwn(best.weights, name));
  const amounts = money ? [money.values, money.trades] : [];
  const inMoney = money
    ? ` In ${book?.base ?? 'money'}, that is an ES of ${formatCell(money.expectedShortfall, 'money')}, against ${formatCell(money.present.expectedShortfall, 'money')} as held now. Cash is left as it is.`
    : '';
  const weights: Table = {
    title: `Weights with the least ES at ${formatLevel(best.level)}, on ${best.scenarios} ${best.source} scenarios`,
    columns: [
      { label: 'Asset' },
      { label: 'Weight', format: 5 },
      ...['Value', 'To buy'].slice(0, amounts.length).map((label) => ({ label, format: 'money' as const })),
    ],
    rows: names.map((name) => [name, best.weights[name], ...amounts.map((each) => each[name])]),
    note: `ES ${best.expectedShortfall.toFixed(6)}%, VaR ${best.valueAtRisk.toFixed(6)}%, mean return ${best.meanReturn.toFixed(6)}% a day.${inMoney}`,
  };
  const frontier = best.frontier?.map((point) => ({
    ...point,
    weights: Float64Array.from(names, (name) => point.weights[name]),
  }));
  printResult(
    describeSpan(best, 'simple returns in percent'),
    frontier ? [weights, frontierTable(frontier, names)] : [weights],
  );
}
