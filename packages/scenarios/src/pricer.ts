// Values a book under moves of its factors. Every scenario's P&L is worked out here.
import { RiskError } from '@tailrisk/core-stats';
import { checkInteger, invalidArgument, isObject, quote } from '@tailrisk/core-stats/checks';
import { factorsOf } from '@tailrisk/instruments';
import { evaluate, type Leg, legsOf, netLegs } from '@tailrisk/instruments/internal';
import type { Market, MarketFactor } from '@tailrisk/market';
import { checkBook, isLinear, type PricedBook } from './book/types.js';
import { recall } from './recall.js';
import { type Block, MarketStates, type Scenarios } from './states.js';

/** A P&L below this share of the positions' sizes is the rounding error of positions that cancel, and is set to 0. */
const ROUNDING = 1e-11;

export class Pricer {
  /** Whether every position is an amount of something with a price. */
  readonly isLinear: boolean;
  readonly states: MarketStates;
  /** What one unit of each position is worth today. */
  readonly #unitValues: number[];
  /** The size of one unit of each position: the notional for a future, a forward or an option, and else the value. */
  readonly unitSizes: number[];
  readonly #dust: number;
  // Caches of each position's legs and of the book's netted legs, keyed by the number of days that pass.
  readonly #legs = new Map<number, Leg[][]>();
  readonly #netLegs = new Map<number, Leg[]>();
  /**
   * A cache of the book's value today, and at the start of each past day.
   * Those differ only because options start each past day at that day's volatility.
   */
  readonly #startValues = new Map<'today' | 'past', Float64Array>();

  constructor(
    readonly book: Pick<PricedBook, 'market' | 'positions'> & { valuation?: { date: string } | null },
  ) {
    const { market, positions } = book;
    this.isLinear = positions.every(isLinear);
    this.states = new MarketStates(market);
    this.#unitValues = this.#value(this.#legsAfter(0), this.states.still(1)).map(([value]) => value);
    this.unitSizes = positions.map(({ notional }, j) => notional ?? this.#unitValues[j]);
    this.#dust = positions.reduce(
      (total, { quantity }, j) => total + ROUNDING * Math.abs(quantity * this.unitSizes[j]),
      0,
    );
  }

  /** Each position's size today, or 0 if it cannot move. */
  get exposures(): number[] {
    return this.book.positions.map(
      ({ instrument, quantity }, j) => factorsOf(instrument).length && quantity * this.unitSizes[j],
    );
  }

  #legsAfter(days = 0): Leg[][] {
    const { positions, valuation } = this.book;
    return recall(this.#legs, days, () =>
      positions.map(({ instrument }) =>
        legsOf(instrument, valuation?.date.slice(0, 10), this.states.calendarDays(days)),
      ),
    );
  }

  #netAfter(days = 0): Leg[][] {
    const net = (): Leg[] =>
      netLegs(this.#legsAfter(days).map((legs, j) => ({ legs, quantity: this.book.positions[j].quantity })));
    return [recall(this.#netLegs, days, net)];
  }

  #value(lists: Leg[][], block: Block): Float64Array[] {
    const rows = evaluate(lists, this.states.of(block));
    const { positions } = this.book;
    rows.forEach((row, j) => {
      for (let s = 0; s < row.length; s++)
        if (!Number.isFinite(row[s]))
          throw new RiskError(
            'NOT_FINITE',
            `${rows.length === positions.length ? quote(positions[j].name) : 'The book'} has no value in one of the scenarios: a price is too large, or no curve can be built from its yields.`,
          );
    });
    return rows;
  }

  /** The P&L table: what one unit of each position gains in each scenario. */
  table(block: Block): Float64Array[] {
    const rows = this.#value(this.#legsAfter(block.days), block);
    const before =
      this.states.hasVolatilities && block.startsOn !== undefined
        ? this.#value(this.#legsAfter(0), this.states.still(block.moves[0].length, block.startsOn))
        : undefined;
    rows.forEach((row, j) => {
      for (let s = 0; s < row.length; s++) row[s] -= before ? before[j][s] : this.#unitValues[j];
    });
    return rows;
  }

  /** What the whole book gains in each scenario. No P&L table is built, so memory does not grow with the positions. */
  total(block: Block): Float64Array {
    const [totals] = this.#value(this.#netAfter(block.days), block);
    const startsOn = this.states.hasVolatilities ? block.startsOn : undefined;
    const before = recall(
      this.#startValues,
      startsOn ? 'past' : 'today',
      () =>
        this.#value(
          this.#netAfter(0),
          startsOn ? this.states.still(this.states.today + 1, { first: 0, step: 1 }) : this.states.still(1),
        )[0],
    );
    const { first, step } = startsOn ?? { first: 0, step: 0 };
    for (let s = 0; s < totals.length; s++) totals[s] -= before[first + s * step];
    return this.withoutDust(totals);
  }

  withoutDust(totals: Float64Array): Float64Array {
    for (let s = 0, dust = this.#dust; s < totals.length; s++) if (Math.abs(totals[s]) < dust) totals[s] = 0;
    return totals;
  }
}

/** The same scenarios with the factors of some kinds held still. */
export function holdStill({ factors }: Market, block: Block, kinds: readonly MarketFactor['kind'][]): Block {
  const still = new Float64Array(block.moves[0].length);
  return { ...block, moves: block.moves.map((own, f) => (kinds.includes(factors[f].kind) ? still : own)) };
}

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
  return new Pricer(book).table({
    moves: scenarios.moves,
    days: checkInteger(scenarios.days ?? 0, 'scenarios.days', 0),
  });
}
