import type { Problem } from '../optimizer/problem.js';
import type { Limit } from '../optimizer/types.js';

/**
 * A linear form. The variables are the weights, then ζ (the VaR), then the absolute sizes of any trades and positions.
 */
export type Terms = [variable: number, coefficient: number][];

/** terms ≥ floor */
export interface Constraint {
  terms: Terms;
  floor: number;
  isEquality?: boolean;
}

export const scaleTerms = (terms: Terms, factor: number): Terms =>
  terms.map(([variable, coefficient]) => [variable, factor * coefficient]);

const totalOf = (variables: readonly number[]): Terms => variables.map((variable) => [variable, 1]);

/** Limits on the weights, as linear constraints. The ES cap and the target return are left to the programme. */
export class LinearLimits {
  variables: number;
  readonly constraints: Constraint[] = [];
  /** One day's share of the trading costs. */
  readonly dailyCost: Terms;
  readonly #assets: number[];
  readonly #trades: number[];
  readonly #positions: number[];

  /** Only `limits` are imposed, but `formsOf` works for any limit of the problem. */
  constructor(
    private readonly problem: Problem,
    limits: Limit[],
  ) {
    const { columns, present, costs, holdingPeriod, bounds } = problem;
    const has = (option: Limit['option']): boolean => problem.limits.some((limit) => limit.option === option);
    this.#assets = [...columns.keys()];
    this.variables = columns.length + 1;
    for (const limit of limits) if (limit.option === 'netExposure') this.#impose(limit);
    this.#trades = present && (costs || has('maxTurnover')) ? this.#addDistancesFrom(present) : [];
    this.#positions = has('maxGross') ? this.#addDistancesFrom(columns.map(() => 0)) : [];
    this.dailyCost = costs?.map((cost, j) => [this.#trades[j], cost / holdingPeriod]) ?? [];
    for (const limit of limits) if (limit.option !== 'netExposure') this.#impose(limit);
    // The default caps are derived from the floors and the net exposure, so they apply only when
    // all limits are imposed.
    if (limits === problem.limits && has('minWeight') && !has('maxWeight'))
      bounds.upper.forEach((cap, j) => this.constraints.push({ terms: [[j, -1]], floor: -cap }));
  }

  /** The linear forms that a limit bounds: a single form, or one per asset. */
  formsOf({ option, index }: Limit): Terms[] {
    if (option === 'netExposure') return [totalOf(this.#assets)];
    if (option === 'maxGross') return [totalOf(this.#positions)];
    if (option === 'maxTurnover') return [totalOf(this.#trades)];
    if (option === 'groups') return [totalOf(this.problem.groups[index ?? 0].assets)];
    if (option === 'maxShortfall' || option === 'targetReturn') return [];
    return (index === undefined ? this.#assets : [index]).map((j) => totalOf([j]));
  }

  #impose(limit: Limit): void {
    const sign = limit.relation === 'at most' ? -1 : 1;
    for (const form of this.formsOf(limit)) {
      this.constraints.push({
        terms: scaleTerms(form, sign),
        floor: sign * limit.value,
        isEquality: limit.relation === 'exactly',
      });
    }
  }

  /**
   * Adds a variable of at least |weight - centre| for each asset.
   * A larger value never helps the optimum, so the variable can stand for that absolute value.
   */
  #addDistancesFrom(centres: number[]): number[] {
    return centres.map((centre, j) => {
      const distance = this.variables++;
      for (const sign of [1, -1])
        this.constraints.push({ terms: [...totalOf([distance]), [j, sign]], floor: sign * centre });
      return distance;
    });
  }
}
