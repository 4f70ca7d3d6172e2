import { type OptimizationOptions, optimizeHoldings } from '@tailrisk/analysis';
import { formatLevel, frontierTable, type Table } from '@tailrisk/report';
import type { InputFlags } from '../io/input.js';
import { pick } from '../pick.js';
import { printJson } from '../terminal/json.js';
import { progressBar } from '../terminal/progress.js';
import { printResult } from '../terminal/table.js';
import { printWarnings } from '../terminal/text.js';
import { loadHoldings } from './holdings.js';
import { describeSpan } from './shared.js';

export async function run(files: string[], flags: InputFlags & OptimizationOptions): Promise<void> {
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
  const { names } = holdings;
  const weights: Table = {
    title: `Weights with the least ES at ${formatLevel(best.level)}, on ${best.scenarios} ${best.source} scenarios`,
    columns: [{ label: 'Asset' }, { label: 'Weight', format: 5 }],
    rows: names.map((name) => [name, best.weights[name]]),
    note: `ES ${best.expectedShortfall.toFixed(6)}%, VaR ${best.valueAtRisk.toFixed(6)}%, mean return ${best.meanReturn.toFixed(6)}% a day.`,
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
