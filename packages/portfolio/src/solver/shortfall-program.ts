import { RiskError } from '@tailrisk/core-stats';
import { dot, meanOf } from '@tailrisk/core-stats/internal';
import type { Highs, Model } from 'highs';
import { combine } from '../assets.js';
import type { Bounds } from '../bounds.js';
import type { Problem } from '../optimizer/problem.js';
import type { Limit } from '../optimizer/types.js';
import { type Constraint, LinearLimits, scaleTerms, type Terms } from './constraints.js';

/** The index of the dual's column for the target return. It comes before the scenarios' columns. */
const TARGET_COLUMN = 1;

/**
 * The solver's settings for each attempt. The first continues from the last solution. The later ones start cold, and
 * the last two loosen the tolerances.
 */
const ATTEMPTS = [
  { tolerance: 1e-9, presolve: 'off', slack: 0 },
  { tolerance: 1e-9, presolve: 'off', slack: 0 },
  { tolerance: 1e-7, presolve: 'off', slack: 1e-9 },
  { tolerance: 1e-6, presolve: 'on', slack: 1e-7 },
] as const;

/**
 * A floor for ζ, in units of the returns' root mean square.
 * It keeps the ES finite when some limits are lifted and the weights have no bounds.
 */
const LEAST_VAR = -1e4;

interface Column {
  cost: number;
  lower: number;
  upper: number;
  /** The column's coefficients, as [row, value] pairs. */
  entries: Terms;
}

const toColumn = ({ terms, floor, isEquality }: Constraint): Column => ({
  cost: -floor,
  lower: isEquality ? -Infinity : 0,
  upper: Infinity,
  entries: terms,
});

/**
 * Rockafellar and Uryasev's linear programme, min ζ + Σ(loss - ζ)⁺/((1 - level)·S) for S scenarios. It is solved
 * through its dual, which has a row per variable, and a column per constraint and per scenario. The weights and ζ are
 * read from the rows' dual values. Only scenarios near the tail matter, so a scenario is added only when a solution
 * puts it there. Each solve starts from the previous one.
 */
export class ShortfallProgram {
  /** The root mean square of the returns. The solver's tolerances are absolute, so it works in this unit. */
  readonly scale: number;
  readonly linear: LinearLimits;
  /** The mean return after costs, in units of `scale`. */
  readonly netReturn: Terms;
  /** The floor under the mean return after costs. */
  target: number | undefined;
  readonly #returns: Float64Array[];
  readonly #included: Uint8Array;
  readonly #tailCount: number;
  readonly #bounds: Bounds | undefined;
  readonly #rowTotals: Float64Array;

  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
    problem: Problem,
    limits: Limit[],
  ) {
    const { columns, level } = problem;
    this.scale =
      Math.sqrt(meanOf(Float64Array.from(columns, (column) => dot(column, column) / column.length))) || 1;
    this.#returns = columns.map((column) => column.map((value) => value / this.scale));
    this.#included = new Uint8Array(columns[0].length);
    this.#tailCount = (1 - level) * columns[0].length;
    this.#bounds = limits === problem.limits ? problem.bounds : undefined;
    this.linear = new LinearLimits(problem, limits);
    this.netReturn = [
      ...this.#returns.map((column, j): Terms[number] => [j, meanOf(column)]),
      ...scaleTerms(this.linear.dailyCost, -1 / this.scale),
    ];

    model.options.set({ output_flag: false });
    // One row per variable: Σ q·return + Σ price·coefficient = the variable's term in the objective. Each scenario
    // has a q in [0, 1], and each constraint a price. The row of ζ makes the q add up to (1 - level)·S.
    this.#rowTotals = new Float64Array(this.linear.variables);
    this.#rowTotals[columns.length] = this.#tailCount;
    for (const total of this.#rowTotals) model.addRow(total, total, { indices: [], values: [] });
    const priced = this.linear.constraints.map(toColumn);
    if (!this.#bounds) priced.push(toColumn({ terms: [[columns.length, 1]], floor: LEAST_VAR }));
    priced.splice(TARGET_COLUMN, 0, { cost: 0, lower: 0, upper: 0, entries: this.netReturn });
    this.#addColumns(priced);
  }

  /** The weights that minimise the ES plus the linear form `extra`, which is in units of `scale`. */
  minimizeShortfall(extra: Terms = []): number[] {
    this.#setObjective([[this.#returns.length, 1], ...extra]);
    if (!this.#included.includes(1))
      this.#addScenariosBeyond(
        this.#returns.map(() => 1 / this.#returns.length),
        -Infinity,
      );
    for (;;) {
      const { weights, values } = this.#solve();
      if (!this.#addScenariosBeyond(weights, values[weights.length])) return weights;
    }
  }

  /** The weights that minimise a linear form, whatever their ES. */
  minimize(form: Terms): number[] {
    this.#setObjective(form);
    return this.#solve().weights;
  }

  /** The least value of a form, which may be -Infinity. The limits must be feasible. */
  lowest(form: Terms): number {
    this.#setObjective(form);
    if (!this.#run('infeasible')) return -Infinity;
    const { rowDual } = this.model.getSolution();
    return form.reduce((total, [variable, coefficient]) => total - coefficient * rowDual[variable], 0);
  }

  /** With no objective, the dual's optimum is 0 if any weights meet the limits, and it is unbounded if none do. */
  isFeasible(): boolean {
    this.#setObjective([]);
    return this.#run('unbounded');
  }

  #setObjective(form: Terms): void {
    const totals = new Float64Array(this.#rowTotals.length);
    for (const [variable, coefficient] of form) totals[variable] += this.#tailCount * coefficient;
    totals.forEach((total, row) => {
      if (total !== this.#rowTotals[row]) this.model.changeRowBounds(row, total, total);
    });
    this.#rowTotals.set(totals);
    this.model.changeColBounds(TARGET_COLUMN, 0, this.target === undefined ? 0 : Infinity);
  }

  #solve(): { weights: number[]; values: Float64Array } {
    this.#run();
    const values = Float64Array.from(this.model.getSolution().rowDual, (price) => 0 - price);
    const { lower = [], upper = [] } = this.#bounds ?? {};
    const weights = this.#returns.map((_, j) =>
      Math.min(upper.at(j) ?? Infinity, Math.max(lower.at(j) ?? -Infinity, values[j])),
    );
    return { weights, values };
  }

  /**
   * Runs the solver. Returns true at an optimum, and false if the dual ends with the status
   * `alternative`. Several attempts are made, because near the highest reachable return the dual is
   * almost unbounded, which can stall the simplex method.
   */
  #run(alternative?: 'infeasible' | 'unbounded'): boolean {
    const { model, highs } = this;
    const { modelStatus } = highs.constants;
    for (const [i, { tolerance, presolve, slack }] of ATTEMPTS.entries()) {
      try {
        if (i > 0) model.clearSolver();
        model.options.set({
          presolve,
          primal_feasibility_tolerance: tolerance,
          dual_feasibility_tolerance: tolerance,
        });
        model.changeColCost(TARGET_COLUMN, slack - (this.target ?? 0) / this.scale);
        model.run();
        const status = model.getModelStatus();
        if (status === modelStatus.optimal) return true;
        if (
          alternative &&
          (status === modelStatus[alternative] || status === modelStatus.unboundedOrInfeasible)
        )
          return false;
      } catch (error) {
        if (!(error instanceof highs.errors.HighsError)) throw error;
      }
    }
    throw new RiskError(
      'FIT_FAILED',
      'The solver found no optimum, even from a cold start with looser tolerances. ' +
        'Look for assets that are almost equal or of very different sizes, and for very wide bounds.',
    );
  }

  /**
   * Adds the worst scenarios that are not yet included and whose loss exceeds `cutoff`.
   * Returns false if there are none.
   */
  #addScenariosBeyond(weights: number[], cutoff: number): boolean {
    const totals = combine(this.#returns, weights);
    const worst = [...totals.keys()]
      .filter((s) => !this.#included[s] && -totals[s] > cutoff + 1e-10)
      .sort((a, b) => totals[a] - totals[b])
      .slice(0, Math.ceil(1.5 * this.#tailCount) + weights.length);
    for (const s of worst) this.#included[s] = 1;
    if (worst.length === 0) return false;
    const rows = weights.length + 1;
    // A scenario's column is dense, so it is written straight into the matrix, without building [row, value] pairs.
    const values = new Float64Array(worst.length * rows).fill(1);
    this.#returns.forEach((column, j) => {
      worst.forEach((s, k) => (values[k * rows + j] = column[s]));
    });
    this.#addMatrix(
      worst.map(() => ({ cost: 0, lower: 0, upper: 1 })),
      Int32Array.from({ length: worst.length + 1 }, (_, k) => k * rows),
      new Int32Array(values.length).map((_, i) => i % rows),
      values,
    );
    return true;
  }

  #addColumns(columns: Column[]): void {
    const starts = new Int32Array(columns.length + 1);
    columns.forEach(({ entries }, k) => (starts[k + 1] = starts[k] + entries.length));
    const entries = columns.flatMap((column) => column.entries);
    this.#addMatrix(
      columns,
      starts,
      Int32Array.from(entries, ([row]) => row),
      Float64Array.from(entries, ([, value]) => value),
    );
  }

  #addMatrix(
    columns: Omit<Column, 'entries'>[],
    starts: Int32Array,
    indices: Int32Array,
    values: Float64Array,
  ): void {
    this.model.addCols({
      cost: Float64Array.from(columns, ({ cost }) => cost),
      lower: Float64Array.from(columns, ({ lower }) => lower),
      upper: Float64Array.from(columns, ({ upper }) => upper),
      matrix: {
        format: 'csc',
        numRows: this.#rowTotals.length,
        numCols: columns.length,
        starts,
        indices,
        values,
      },
    });
  }
}

/** Runs `use` on the programme under `limits`, which are the problem's own or some of them. */
export function withProgram<Result>(
  highs: Highs,
  problem: Problem,
  limits: Limit[],
  use: (program: ShortfallProgram) => Result,
): Result {
  const model = highs.createModel();
  try {
    return use(new ShortfallProgram(highs, model, problem, limits));
  } catch (error) {
    if (!(error instanceof highs.errors.HighsError)) throw error;
    throw new RiskError('EXTREME_SCALE', 'A cost, a limit or a return is too large a number for the solver.');
  } finally {
    model.dispose();
  }
}
