import { RiskError } from '@tailrisk/core-stats';
import { dot, meanOf } from '@tailrisk/core-stats/internal';
import type { Highs, Model } from 'highs';
import { combine } from '../assets.js';
import type { Bounds } from '../bounds.js';

/** Of the columns before the scenarios, the one that prices the target return. */
const TARGET_COLUMN = 1;

/** The first attempt goes on from the last solution. Each later one starts cold, and asks a little less. */
const ATTEMPTS = [
  { tolerance: 1e-9, presolve: 'off', slack: 0 },
  { tolerance: 1e-9, presolve: 'off', slack: 0 },
  { tolerance: 1e-7, presolve: 'off', slack: 1e-9 },
  { tolerance: 1e-6, presolve: 'on', slack: 1e-7 },
] as const;

interface Column {
  cost: number;
  lower: number;
  upper: number;
  /** One per row. */
  entries: number[];
}

/**
 * Rockafellar and Uryasev's programme, min ζ + Σ(loss - ζ)⁺/(tail·S), solved through its dual, which has a row per
 * asset and a column per scenario. The weights and ζ are the rows' prices. Only scenarios near the tail ever
 * matter, so the others are added if and when a solution puts them there.
 */
export class ShortfallProgram {
  readonly #returns: Float64Array[];
  readonly #scale: number;
  readonly #included: Uint8Array;
  readonly #tailCount: number;

  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
    returns: Float64Array[],
    level: number,
    private readonly bounds: Bounds,
  ) {
    // The solver's tolerances are absolute.
    this.#scale =
      Math.sqrt(meanOf(Float64Array.from(returns, (column) => dot(column, column) / column.length))) || 1;
    this.#returns = returns.map((column) => column.map((value) => value / this.#scale));
    this.#included = new Uint8Array(returns[0].length);
    this.#tailCount = (1 - level) * returns[0].length;

    model.options.set({ output_flag: false });
    // Per asset: Σ q·return + budget + target·mean + floor - cap = 0. Last: the weights q in [0, 1] add up to tail·S.
    for (const total of [...returns.map(() => 0), this.#tailCount])
      model.addRow(total, total, { indices: [], values: [] });
    const unit = (asset: number, sign: number): number[] => [
      ...returns.map((_, j) => (j === asset ? sign : 0)),
      0,
    ];
    this.#addColumns([
      { cost: -1, lower: -Infinity, upper: Infinity, entries: [...returns.map(() => 1), 0] },
      { cost: 0, lower: 0, upper: 0, entries: [...this.#returns.map(meanOf), 0] },
      ...bounds.lower.map((floor, j) => ({ cost: -floor, lower: 0, upper: Infinity, entries: unit(j, 1) })),
      ...bounds.upper.map((cap, j) => ({ cost: cap, lower: 0, upper: Infinity, entries: unit(j, -1) })),
    ]);
    this.#addScenariosBeyond(
      returns.map(() => 1 / returns.length),
      -Infinity,
    );
  }

  /** The weights of least ES whose mean return is at least `target`. Each solve starts from the last. */
  solve(target: number | undefined): number[] {
    const { model, bounds } = this;
    model.changeColBounds(TARGET_COLUMN, 0, target === undefined ? 0 : Infinity);
    for (;;) {
      this.#run((target ?? 0) / this.#scale);
      const { rowDual } = model.getSolution();
      const weights = bounds.lower.map((floor, j) =>
        Math.min(bounds.upper[j], Math.max(floor, 0 - rowDual[j])),
      );
      if (!this.#addScenariosBeyond(weights, -rowDual[weights.length])) return weights;
    }
  }

  /** Near the highest reachable return the programme is all but unbounded, which can stall the simplex method. */
  #run(target: number): void {
    const { model, highs } = this;
    for (const [i, { tolerance, presolve, slack }] of ATTEMPTS.entries()) {
      try {
        if (i > 0) model.clearSolver();
        model.options.set({
          presolve,
          primal_feasibility_tolerance: tolerance,
          dual_feasibility_tolerance: tolerance,
        });
        model.changeColCost(TARGET_COLUMN, slack - target);
        model.run();
        if (model.getModelStatus() === highs.constants.modelStatus.optimal) return;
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

  /** Adds the worst of the missing scenarios whose loss exceeds the cutoff. False if there is none. */
  #addScenariosBeyond(weights: number[], cutoff: number): boolean {
    const totals = combine(this.#returns, weights);
    const worst = [...totals.keys()]
      .filter((s) => !this.#included[s] && -totals[s] > cutoff + 1e-10)
      .sort((a, b) => totals[a] - totals[b])
      .slice(0, Math.ceil(1.5 * this.#tailCount) + weights.length);
    for (const s of worst) this.#included[s] = 1;
    if (worst.length > 0)
      this.#addColumns(
        worst.map((s) => ({
          cost: 0,
          lower: 0,
          upper: 1,
          entries: [...this.#returns.map((column) => column[s]), 1],
        })),
      );
    return worst.length > 0;
  }

  #addColumns(columns: Column[]): void {
    const [starts, indices, values]: number[][] = [[0], [], []];
    for (const { entries } of columns) {
      entries.forEach((entry, row) => {
        if (entry === 0) return;
        indices.push(row);
        values.push(entry);
      });
      starts.push(values.length);
    }
    this.model.addCols({
      cost: Float64Array.from(columns, ({ cost }) => cost),
      lower: Float64Array.from(columns, ({ lower }) => lower),
      upper: Float64Array.from(columns, ({ upper }) => upper),
      matrix: {
        format: 'csc',
        numRows: this.#returns.length + 1,
        numCols: columns.length,
        starts: Int32Array.from(starts),
        indices: Int32Array.from(indices),
        values: Float64Array.from(values),
      },
    });
  }
}
