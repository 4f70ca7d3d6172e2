// Regresses one series' moves on those of the other series.
import { dot } from '@tailrisk/core-stats/internal';
import { cumsum, greatest, sort } from 'd3-array';

/** The steps between two successive prices of a series: `from` is included, and `to` is not. */
export interface Stretch {
  from: number;
  to: number;
  change: number;
}

/** Returns with their running total, which starts at 0. */
export interface Regressor {
  returns: Float64Array;
  totals: Float64Array;
}

const SHORTLIST = 12;
const MAX_CHOSEN = 5;
const STRETCHES_PER_REGRESSOR = 15;

export const toRegressor = (returns: Float64Array): Regressor => ({
  returns,
  totals: cumsum([0, ...returns]),
});

/** A regressor's total over each stretch, divided by √length so that every stretch has the variance of one step. */
function overStretches(
  { totals }: Regressor,
  stretches: Stretch[],
  out: Float64Array = new Float64Array(stretches.length),
): Float64Array {
  stretches.forEach(({ from, to }, i) => (out[i] = (totals[to] - totals[from]) / Math.sqrt(to - from)));
  return out;
}

function subtract(target: Float64Array, share: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] -= share * source[i];
}

/**
 * Regresses a series on `market` by least squares, and adds the `candidates` that improve the BIC by more than a
 * penalty for the search. There is no intercept, so a young asset's lucky mean return is not copied into its past.
 */
export function explain(
  stretches: Stretch[],
  market: Regressor,
  candidates: Regressor[],
): { expected: Float64Array; residuals: Float64Array; regressors: number } {
  const n = stretches.length;
  const residuals = Float64Array.from(stretches, ({ from, to, change }) => change / Math.sqrt(to - from));
  const expected = new Float64Array(market.returns.length);
  // Gram-Schmidt runs on the `known` stretches. The same operations are applied to `all` days, to give the prediction.
  const open = (each: Regressor) => ({ known: overStretches(each, stretches), all: each.returns.slice() });
  type Column = ReturnType<typeof open>;
  const gainOf = (known: Float64Array): number => dot(known, residuals) ** 2 / dot(known, known) || 0;
  const takeOut = (column: Column, from: Column[]): void => {
    const size = dot(column.known, column.known);
    for (const other of size > 0 ? from : []) {
      const share = dot(other.known, column.known) / size;
      subtract(other.known, share, column.known);
      subtract(other.all, share, column.all);
    }
  };
  const target = { known: residuals, all: expected };
  const first = open(market);
  takeOut(first, [target]);

  const scratch = new Float64Array(n);
  const shortlist = sort(candidates, (each) => -gainOf(overStretches(each, stretches, scratch))).slice(
    0,
    SHORTLIST,
  );
  let columns = shortlist.map(open).map((column) => ({ ...column, size: dot(column.known, column.known) }));
  takeOut(first, columns);
  const charge = Math.log(n) + 2 * Math.log(candidates.length + 1);
  let regressors = 1;
  for (; regressors <= Math.min(MAX_CHOSEN, n / STRETCHES_PER_REGRESSOR - 1); regressors++) {
    columns = columns.filter(({ known, size }) => dot(known, known) > 1e-9 * size);
    const best = greatest(columns, ({ known }) => gainOf(known));
    if (!best || !(-n * Math.log1p(-Math.min(1, gainOf(best.known) / dot(residuals, residuals))) > charge))
      break;
    columns = columns.filter((column) => column !== best);
    takeOut(best, [target, ...columns]);
  }
  return { expected: expected.map((value) => 0 - value), residuals, regressors };
}
