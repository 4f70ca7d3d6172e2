import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import { dot } from '@tailrisk/core-stats/internal';
import type { Highs } from 'highs';
import { sum } from '../bounds.js';
import { solveRiskBudget } from '../solver/risk-budget.js';
import { withProgram } from '../solver/shortfall-program.js';
import { type Problem, shortfallOf } from './problem.js';

/** With every asset scaled to unit size, a mix whose ES is below this counts as having no risk to share out. */
const LEAST_RISK = 1e-7;

/**
 * The long-only weights with equal contributions to ES. They exist, and are unique, if every long-only mix has an ES
 * above 0. Otherwise the result is an error that names a mix without risk.
 */
export function findEqualContributions(highs: Highs, problem: Problem): number[] | RiskError {
  const sizes = problem.columns.map((column) => Math.sqrt(dot(column, column) / column.length) || 1);
  const columns = problem.columns.map((column, j) => column.map((value) => value / sizes[j]));
  const standard = { ...problem, columns, costs: undefined };
  const safest = withProgram(highs, standard, standard.limits, (program) => program.minimizeShortfall());
  if (shortfallOf(safest, standard) < LEAST_RISK) {
    const held = [...safest.keys()].filter((j) => safest[j] > 1e-9);
    const names = held.map((j) => (problem.names ? quote(problem.names[j]) : `asset ${j}`)).join(', ');
    return new RiskError(
      'INFEASIBLE',
      `No weights have equal contributions, because ${held.length > 1 ? 'a mix of ' : ''}${names} has no ES to contribute.`,
      { remedy: { advice: 'Leave out cash and perfect hedges, or use more scenarios.' } },
    );
  }
  const amounts = solveRiskBudget(columns, problem.level).map((amount, j) => amount / sizes[j]);
  const total = sum(amounts);
  return amounts.map((amount) => amount / total);
}
