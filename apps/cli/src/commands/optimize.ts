import { type OptimizationOptions, optimizeHoldings } from '@tailrisk/analysis';
import { pick } from '@tailrisk/core-stats/checks';
import { describeOptimization, optimizationTables } from '@tailrisk/report';
import { loadHoldings } from '../io/holdings.js';
import { ownWarnings } from '../io/input.js';
import type { PositionFlags } from '../io/positions.js';
import { printJson } from '../terminal/json.js';
import { progressBar } from '../terminal/progress.js';
import { printResult } from '../terminal/table.js';
import { holdNotes, printWarnings } from '../terminal/text.js';
import { describeSpan } from './shared.js';

interface OptimizeFlags extends PositionFlags, OptimizationOptions {
  group?: OptimizationOptions['groups'];
}

export async function run(files: string[], flags: OptimizeFlags): Promise<void> {
  if (!flags.json) holdNotes();
  const { holdings, used } = await loadHoldings(files, flags);
  const best = await optimizeHoldings(holdings, {
    ...pick(flags, [
      'level',
      'minWeight',
      'maxWeight',
      'targetReturn',
      'maxShortfall',
      'equalContributions',
      'netExposure',
      'maxGross',
      'maxTurnover',
      'tradingCost',
      'holdingPeriod',
      'capital',
      'walkForward',
      'window',
      'rebalanceEvery',
      'frontier',
      'scenarios',
      'margins',
      'family',
      'paths',
      'seed',
    ]),
    groups: flags.group,
    presentWeights: flags.weights,
    onProgress: progressBar(flags.walkForward ? 'Walking forward' : 'Tracing the frontier'),
  });
  printWarnings(ownWarnings(best, used));
  const span = describeSpan(best, 'simple returns in percent');
  if (flags.json) printJson(best);
  else printResult([...describeOptimization(best), span], optimizationTables(best, holdings.names));
}
