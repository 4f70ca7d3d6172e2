// The one place where a book meets the moves of its factors.
import { invalidArgument, isObject } from '@tailrisk/core-stats/checks';
import { factorsOf, valueInstrument } from '@tailrisk/instruments';
import { withKernel } from '@tailrisk/kernel/internal';
import type { Market } from '@tailrisk/market';
import { checkBook, type PricedBook } from './book/types.js';

/** Equally likely joint moves of a market's factors. A forecast, a replay and a shock differ only in where they come from. */
export interface Scenarios {
  /** One array per factor, with a move for each scenario. */
  moves: Float64Array[];
}

/** A total under this share of the positions' sizes is the rounding error of positions that cancel. */
const ROUNDING = 1e-11;

export class Pricer {
  /** What one unit of each position is worth today. */
  readonly unitValues: number[];
  readonly #dust: number;
  /** Room for the levels of each size of block, since a record revalues thousands of blocks. */
  readonly #buffers = new Map<number, { levels: Record<string, Float64Array>; values: Float64Array }>();

  constructor(readonly book: Pick<PricedBook, 'market' | 'positions'>) {
    const levels = Object.fromEntries(book.market.factors.map(({ id, level }) => [id, [level]]));
    this.unitValues = book.positions.map(
      ({ instrument }) => valueInstrument(instrument, { count: 1, levels })[0],
    );
    this.#dust = book.positions.reduce(
      (total, { quantity }, j) => total + ROUNDING * Math.abs(quantity * this.unitValues[j]),
      0,
    );
  }

  /** What each position is worth today, or 0 if that cannot move. */
  get exposures(): number[] {
    return this.book.positions.map(
      ({ instrument, quantity }, j) => factorsOf(instrument).length && quantity * this.unitValues[j],
    );
  }

  /** Calls `visit` with each position's unit value in every scenario. The array is then used again. */
  #value({ moves }: Scenarios, visit: (values: Float64Array, j: number) => void): void {
    const { market, positions } = this.book;
    const count = moves[0].length;
    const { levels, values } = this.#buffers.get(count) ?? {
      levels: Object.fromEntries(market.factors.map(({ id }) => [id, new Float64Array(count)])),
      values: new Float64Array(count),
    };
    this.#buffers.set(count, { levels, values });
    withKernel((scope) => {
      const address = scope.reserve(count);
      market.factors.forEach(({ id, level, movesBy }, f) => {
        const [own, out] = [moves[f], levels[id]];
        if (movesBy === 'difference') for (let s = 0; s < count; s++) out[s] = level + own[s];
        else {
          scope.write(address, own);
          scope.call.growLevels(address, count, level);
          out.set(scope.view(address, count));
        }
      });
    });
    positions.forEach(({ instrument }, j) => {
      visit(valueInstrument(instrument, { count, levels }, values), j);
    });
  }

  /** The P&L table: what one unit of each position gains in each scenario. */
  table(scenarios: Scenarios): Float64Array[] {
    const rows: Float64Array[] = [];
    this.#value(scenarios, (values, j) => rows.push(values.map((value) => value - this.unitValues[j])));
    return rows;
  }

  /** What the whole book gains in each scenario. It holds no table, so its memory does not grow with the positions. */
  total(scenarios: Scenarios): Float64Array {
    const totals = new Float64Array(scenarios.moves[0].length);
    this.#value(scenarios, (values, j) => {
      const [{ quantity }, today] = [this.book.positions[j], this.unitValues[j]];
      for (let s = 0; s < totals.length; s++) totals[s] += quantity * (values[s] - today);
    });
    return this.withoutDust(totals);
  }

  withoutDust(totals: Float64Array): Float64Array {
    for (let s = 0, dust = this.#dust; s < totals.length; s++) if (Math.abs(totals[s]) < dust) totals[s] = 0;
    return totals;
  }
}

/** The same scenarios with every exchange rate held still. */
export const withRatesStill = ({ factors }: Market, { moves }: Scenarios): Scenarios => ({
  moves: moves.map((own, f) => (factors[f].kind === 'currency' ? new Float64Array(own.length) : own)),
});

/**
 * Revalues a book in full: what one unit of each position gains in each scenario, in the base currency.
 * The book's own P&L is these rows times its quantities.
 */
export function revalue(book: PricedBook, scenarios: Scenarios): Float64Array[] {
  const { factors } = checkBook(book).market;
  const moves: unknown = isObject(scenarios) && scenarios.moves;
  const isRow = (row: unknown): boolean =>
    row instanceof Float64Array && row.length === scenarios.moves[0].length;
  if (!(moves instanceof Array) || moves.length !== factors.length || !moves.every(isRow))
    throw invalidArgument(
      'scenarios.moves',
      `${factors.length} Float64Arrays of one length, one per factor`,
      moves,
    );
  return new Pricer(book).table(scenarios);
}
