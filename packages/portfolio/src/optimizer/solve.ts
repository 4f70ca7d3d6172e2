import type { RiskError } from '@tailrisk/core-stats';
import type { Highs } from 'highs';
import { canAddUpTo, reachableReturns } from '../bounds.js';
import { scaleTerms } from '../solver/constraints.js';
import { type ShortfallProgram, withProgram } from '../solver/shortfall-program.js';
import { findEqualContributions } from './equal-contributions.js';
import { findHighestReturn } from './highest-return.js';
import { netReturnOf, type Problem, valueOf } from './problem.js';

/** Whether the weights have only simple bounds. Feasibility and the range of returns then need no solver. */
const hasOnlyBounds = ({ limits, costs }: Problem): boolean =>
  !costs && !limits.some(({ option }) => ['groups', 'maxGross', 'maxTurnover'].includes(option));

/** A programme whose limits on the weights are known to be feasible. */
export class FeasibleProgram {
  #range: [number, number] | undefined;

  private constructor(
    readonly program: ShortfallProgram,
    private readonly problem: Problem,
  ) {}

  /** Runs `use` on the problem's programme, or returns undefined if the limits on the weights cannot hold. */
  static use<Result>(
    highs: Highs,
    problem: Problem,
    use: (feasible: FeasibleProgram) => Result,
  ): Result | undefined {
    return withProgram(highs, problem, problem.limits, (program) =>
      (hasOnlyBounds(problem) && canAddUpTo(problem.net, problem.bounds)) || program.isFeasible()
        ? use(new FeasibleProgram(program, problem))
        : undefined,
    );
  }

  /** The range of mean returns after costs: a lower bound, which may be -Infinity, and the exact highest. */
  get returnRange(): [number, number] {
    const { program, problem } = this;
    return (this.#range ??= hasOnlyBounds(problem)
      ? reachableReturns(problem.means, problem.bounds, problem.net)
      : [-Infinity, netReturnOf(program.minimize(scaleTerms(program.netReturn, -1)), problem)]);
  }

  /** Sets the target return. Returns false if no weights reach it. */
  setTarget(target: number | undefined): boolean {
    const { program } = this;
    program.target = undefined;
    if (target === undefined) return true;
    const [lowest, highest] = this.returnRange;
    // The target is a minimum, so it needs no constraint if every portfolio meets it.
    if (target <= lowest) return true;
    const rounding = 1e-12 * Math.max(Number.isFinite(lowest) ? Math.abs(lowest) : 0, Math.abs(highest));
    program.target = target;
    if (target > highest + rounding && !program.isFeasible()) return false;
    program.target = Math.min(target, highest - rounding);
    return true;
  }

  /** The weights of least ES plus one day's share of the costs. */
  leastShortfall(): number[] {
    const { program } = this;
    return program.minimizeShortfall(scaleTerms(program.linear.dailyCost, 1 / program.scale));
  }
}

/**
 * The best weights.
 * If there are none, returns undefined when the limits conflict, and otherwise an error that says why.
 */
export function solve(highs: Highs, problem: Problem): number[] | RiskError | undefined {
  if (problem.objective === 'equal-contributions') return findEqualContributions(highs, problem);
  const cap = valueOf(problem.limits, 'maxShortfall');
  return FeasibleProgram.use(highs, problem, (feasible) => {
    if (!feasible.setTarget(valueOf(problem.limits, 'targetReturn'))) return undefined;
    return cap === undefined ? feasible.leastShortfall() : findHighestReturn(feasible.program, problem, cap);
  });
}
