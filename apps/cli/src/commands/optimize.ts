import {
  efficientFrontier,
  fitPortfolio,
  minimizeShortfall,
  type OptimalPortfolio,
  type PortfolioFitOptions,
  simulateScenarios,
} from '@tailrisk/portfolio';
import { formatLevel, frontierTable, type Holdings, type Table } from '@tailrisk/report';
import { BAD_USAGE, UserError } from '../failure.js';
import type { InputFlags } from '../io/input.js';
import { printJson } from '../terminal/json.js';
import { progressBar } from '../terminal/progress.js';
import { printTables } from '../terminal/table.js';
import { printWarnings } from '../terminal/text.js';
import { byName, loadHoldings } from './holdings.js';
import { describeSpan } from './shared.js';

interface Flags extends InputFlags, Pick<PortfolioFitOptions, 'margins' | 'family'> {
  level: number;
  minWeight?: number;
  maxWeight?: number;
  targetReturn?: number;
  frontier?: number;
  paths?: number;
  seed?: number;
}

function chooseScenarios(
  { returns, names }: Holdings,
  { margins, family, paths, seed }: Flags,
): { scenarios: Float64Array[]; warnings: string[] } {
  if ((paths ?? margins ?? family) === undefined) return { scenarios: returns, warnings: [] };
  const model = fitPortfolio(returns, { margins, family, names });
  return { scenarios: simulateScenarios(model, { paths: paths ?? 10_000, seed }), warnings: model.warnings };
}

export async function run(files: string[], flags: Flags): Promise<void> {
  const { level, minWeight, maxWeight, targetReturn, frontier: points } = flags;
  if (points !== undefined && !(Number.isInteger(points) && points >= 2))
    throw new UserError(BAD_USAGE, '--frontier takes a whole number of points, at least 2.');
  const { holdings, span } = await loadHoldings(files, flags);
  const { names } = holdings;
  const { scenarios, warnings: ofModel } = chooseScenarios(holdings, flags);
  const limits = { level, minWeight, maxWeight };
  const best = await minimizeShortfall(scenarios, { ...limits, targetReturn });
  const frontier =
    points === undefined
      ? null
      : await efficientFrontier(scenarios, {
          ...limits,
          points,
          onProgress: progressBar('Tracing the frontier'),
        });
  const warnings = [...ofModel, ...best.warnings];
  printWarnings(warnings);
  const source = scenarios === holdings.returns ? 'historical' : 'simulated';
  if (flags.json) {
    const named = (portfolio: OptimalPortfolio): object => ({
      ...portfolio,
      weights: byName(names, portfolio.weights),
    });
    printJson({
      ...span,
      source,
      scenarios: scenarios[0].length,
      ...named(best),
      frontier: frontier?.map(named) ?? null,
      warnings: [...holdings.warnings, ...warnings],
    });
    return;
  }
  const weights: Table = {
    title: `Weights with the least ES at ${formatLevel(level)}, on ${scenarios[0].length} ${source} scenarios`,
    columns: [{ label: 'Asset' }, { label: 'Weight', format: 5 }],
    rows: names.map((name, j) => [name, best.weights[j]]),
    note: `ES ${best.expectedShortfall.toFixed(6)}%, VaR ${best.valueAtRisk.toFixed(6)}%, mean return ${best.meanReturn.toFixed(6)}% a day.`,
  };
  printTables(
    describeSpan(span, 'simple returns in percent'),
    frontier ? [weights, frontierTable(frontier, names)] : [weights],
  );
}
