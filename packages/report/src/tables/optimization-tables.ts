import type { NamedAllocation, Optimization, WalkForwardSummary } from '@tailrisk/analysis';
import { checkResult } from '@tailrisk/core-stats/checks';
import { GOALS } from '../wording/optimization.js';
import { frontierTable } from './portfolio-tables.js';
import { formatCell, formatLevel, type Table, tabulate } from './table.js';

function weightsTable(best: Optimization, names: string[]): Table {
  const { allocation, money } = best;
  const exposures = allocation
    ? ` Net exposure ${formatCell(allocation.netExposure, 4)}, gross ${formatCell(allocation.grossExposure, 4)}.`
    : '';
  const bought = Object.values(money?.trades ?? {}).reduce((total, trade) => total + trade, 0);
  const cash =
    money && Math.abs(bought) > 1e-6 * money.budget
      ? `The trades ${bought > 0 ? 'take' : 'free'} ${formatCell(Math.abs(bought), 'money')} of cash.`
      : 'Cash is left as it is.';
  const capital = money ? ` The weights are shares of ${formatCell(money.budget, 'money')}. ${cash}` : '';
  return tabulate(
    `Weights with ${GOALS[allocation?.objective ?? 'least-shortfall']} at ${formatLevel(best.level)}, on ${best.scenarios} ${best.source} scenarios`,
    names,
    [
      ['Asset', undefined, (name) => name],
      ['Weight', 5, (name) => best.weights[name]],
      !!allocation && ['Part of ES %', 4, (name) => allocation.contributions[name]],
      !!money && ['Value', 'money', (name) => money.values[name]],
      !!money && ['To buy', 'money', (name) => money.trades[name]],
    ],
    `ES ${best.expectedShortfall.toFixed(6)}%, VaR ${best.valueAtRisk.toFixed(6)}%, mean return ${best.meanReturn.toFixed(6)}% a day${allocation?.trading?.cost ? ', before costs' : ''}.${exposures}${capital}`,
  );
}

function groupsTable({ groups }: NamedAllocation): Table {
  const isAt = (weight: number, limit: number | null): boolean =>
    limit !== null && Math.abs(weight - limit) < 1e-7;
  return tabulate('Groups', groups, [
    ['Group', undefined, ({ name }) => name],
    ['Weight', 5, ({ weight }) => weight],
    ['At least', 'significant', ({ min }) => min ?? ''],
    ['At most', 'significant', ({ max }) => max ?? ''],
    [
      'At its limit',
      undefined,
      ({ weight, min, max }) => (isAt(weight, min) || isAt(weight, max) ? 'yes' : 'no'),
    ],
  ]);
}

function walkForwardTable(test: WalkForwardSummary): Table {
  const { level, from, to, window, rebalanceEvery, rebalances, meanTurnover } = test;
  return tabulate(
    `Out of sample at ${formatLevel(level)}${from === null ? '' : `, ${from} to ${to}`}`,
    [
      { name: 'Optimum', ...test.optimum },
      { name: 'Equal', ...test.equalWeights },
    ],
    [
      ['Weights', undefined, ({ name }) => name],
      ['ES %', 4, (row) => row.expectedShortfall],
      ['VaR %', 4, (row) => row.valueAtRisk],
      ['Worst day %', 4, (row) => row.worstLoss],
      ['Mean return %', 4, (row) => row.meanReturn],
    ],
    `Chosen ${rebalances.length} times, every ${rebalanceEvery} days, from the ${window} days before, with a mean turnover of ${formatCell(meanTurnover, 3)}. ` +
      'Any trading costs are taken off. Equal weights are long and fully invested, whatever the limits.',
  );
}

/**
 * The tables of the weights, and of any groups, walk-forward test and frontier. `order` lists the
 * assets in display order.
 */
export function optimizationTables(best: Optimization, order: readonly string[]): Table[] {
  const { allocation, walkForward } = checkResult(best, 'best', 'optimizeHoldings', 'weights');
  const names = order.filter((name) => Object.hasOwn(best.weights, name));
  const frontier = best.frontier?.map((point) => ({
    ...point,
    weights: Float64Array.from(names, (name) => point.weights[name]),
  }));
  return [
    weightsTable(best, names),
    ...(allocation?.groups.length ? [groupsTable(allocation)] : []),
    ...(walkForward ? [walkForwardTable(walkForward)] : []),
    ...(frontier ? [frontierTable(frontier, names)] : []),
  ];
}
