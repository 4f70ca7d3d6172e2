// The entry points that need the solver. This module is imported on demand, together with the solver.
import { loadSolver } from '../solver/load.js';
import { explainConflict } from './conflict.js';
import { netReturnOf, type Problem } from './problem.js';
import { FeasibleProgram, solve } from './solve.js';

export async function findWeights(problem: Problem): Promise<number[]> {
  const highs = await loadSolver();
  const best = solve(highs, problem);
  if (Array.isArray(best)) return best;
  throw best ?? explainConflict(highs, problem);
}

/** The best weights, or else the safest if the goal cannot be met. */
export async function chooseWeights(problem: Problem): Promise<{ weights: number[]; metGoal: boolean }> {
  const best = solve(await loadSolver(), problem);
  if (Array.isArray(best)) return { weights: best, metGoal: true };
  const limits = problem.limits.filter(
    ({ option }) => option !== 'maxShortfall' && option !== 'targetReturn',
  );
  return { weights: await findWeights({ ...problem, objective: 'least-shortfall', limits }), metGoal: false };
}

export async function traceFrontier(
  problem: Problem,
  points: number,
  report: (done: number, total: number) => void,
): Promise<number[][]> {
  const highs = await loadSolver();
  const frontier = FeasibleProgram.use(highs, problem, (feasible) => {
    const [, highest] = feasible.returnRange;
    let weights = feasible.leastShortfall();
    const lowest = netReturnOf(weights, problem);
    return Array.from({ length: points }, (_, i) => {
      if (i > 0) {
        feasible.setTarget(Math.min(highest, lowest + ((highest - lowest) * i) / (points - 1)));
        weights = feasible.leastShortfall();
      }
      report(i + 1, points);
      return weights;
    });
  });
  if (frontier) return frontier;
  throw explainConflict(highs, problem);
}
