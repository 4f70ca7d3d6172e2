import type { Optimization, WalkForwardSummary } from '@tailrisk/analysis';
import { checkResult } from '@tailrisk/core-stats/checks';
import { formatCell, formatLevel } from '../tables/table.js';

export const GOALS = {
  'least-shortfall': 'the least ES',
  'highest-return': 'the highest return under the ES cap',
  'equal-contributions': 'equal contributions to ES',
};

const NAMED = 3;

const percent = (value: number, digits = 2): string => `${formatCell(value, digits)}%`;

function describeWeights({ weights, allocation }: Optimization): string {
  const held = Object.entries(weights)
    .filter(([, weight]) => Math.abs(weight) >= 5e-4)
    .sort(([, a], [, b]) => Math.abs(b) - Math.abs(a));
  const parts = held
    .slice(0, NAMED)
    .map(([name, weight]) => `${percent(100 * Math.abs(weight), 1)} ${weight < 0 ? 'short ' : ''}in ${name}`);
  if (held.length > NAMED)
    parts.push(`${held.length - NAMED} more position${held.length > NAMED + 1 ? 's' : ''}`);
  const last = parts.pop() ?? 'nothing';
  const goal = GOALS[allocation?.objective ?? 'least-shortfall'];
  const costs =
    allocation?.trading?.cost && allocation.objective !== 'equal-contributions' ? ', allowing for costs' : '';
  return `For ${goal}${costs}, hold ${parts.length > 0 ? `${parts.join(', ')} and ` : ''}${last}.`;
}

function describeRisk({ level, expectedShortfall, source, money, book }: Optimization): string {
  const days = `the worst ${formatLevel(1 - level)} of ${source === 'historical' ? 'past' : 'simulated'} days`;
  const inMoney = money
    ? ` In ${book?.base ?? 'money'}, that is an ES of ${formatCell(money.expectedShortfall, 'money')}, against ${formatCell(money.present.expectedShortfall, 'money')} as held now.`
    : '';
  return `On ${days}, that ${expectedShortfall < 0 ? 'gains' : 'loses'} ${percent(Math.abs(expectedShortfall))} on average.${inMoney}`;
}

function describeTrading({ allocation, money }: Optimization): string[] {
  if (!allocation?.trading) return [];
  const { turnover, cost } = allocation.trading;
  const price = money ? formatCell((money.budget * cost) / 100, 'money') : `${percent(cost, 4)} of it`;
  return [
    `Purchases and sales come to ${percent(100 * turnover, 1)} of the capital${cost > 0 ? `, and cost ${price}` : ''}.`,
  ];
}

function describeTest({ days, optimum, equalWeights, inSampleShortfall }: WalkForwardSummary): string {
  return (
    `On ${formatCell(days, 0)} days that they had not seen, weights chosen this way had an ES of ${percent(optimum.expectedShortfall)}, ` +
    `against ${percent(equalWeights.expectedShortfall)} for equal weights. The days that they were chosen on had suggested ${percent(inSampleShortfall)}.`
  );
}

/** Describes an optimisation in paragraphs: the weights and their risk, then the result of any walk-forward test. */
export function describeOptimization(best: Optimization): string[] {
  checkResult(best, 'best', 'optimizeHoldings', 'weights');
  return [
    [describeWeights(best), describeRisk(best), ...describeTrading(best)].join(' '),
    ...(best.walkForward ? [describeTest(best.walkForward)] : []),
  ];
}
