// Finds the amount of one instrument that minimises the book's ES.
import type { Notice } from '@tailrisk/core-stats';
import { noticesOf, quote, refusal } from '@tailrisk/core-stats/checks';
import { dot, varianceOf } from '@tailrisk/core-stats/internal';
import { centered } from '@tailrisk/market/internal';
import { least } from 'd3-array';
import { recall } from '../recall.js';
import type { Fund, Holding } from './fund.js';
import { combine, times } from './holdings.js';
import { type BookFigures, warnIfRescaled } from './what-if.js';

export interface Hedge {
  name: string;
  /**
   * The amount to trade on top of what is held, in the line's own units. It is not rounded, and negative for a sale.
   */
  quantity: number;
  /** In money. A future costs nothing, and a share's notional is its cost. */
  cost: number;
  notional: number;
  /** The book's figures before the hedge, but after any other trades that were given. */
  before: BookFigures;
  after: BookFigures;
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;
const MOST_DOUBLINGS = 12;
/** The search stops when its interval is this share of the first step. */
const PRECISION = 1e-5;

/** Minimises `cost`: walks downhill until it rises, then narrows in by golden sections. Undefined if it never rises. */
function findLeast(cost: (x: number) => number, start: number, step: number): number | undefined {
  let [low, best, high] = [start - step, start, start + step];
  for (let i = 0; Math.min(cost(low), cost(high)) < cost(best); i++) {
    if (i === MOST_DOUBLINGS) return undefined;
    [low, best, high] =
      cost(low) < cost(high) ? [3 * low - 2 * best, low, best] : [best, high, 3 * high - 2 * best];
  }
  while (high - low > PRECISION * step) {
    const next = best + GOLDEN * (high - best > best - low ? high - best : low - best);
    const [kept, dropped] = cost(next) < cost(best) ? [next, best] : [best, next];
    [low, best, high] = dropped < kept ? [dropped, kept, high] : [low, kept, dropped];
  }
  return best;
}

/** Finds the multiple of `unit` that leaves the least ES after `trades`. `unit` may be any amount of the hedge. */
export function sizeHedge(fund: Fund, unit: Holding, trades: Holding[]): { hedge: Hedge; notices: Notice[] } {
  const set = fund.scenariosFor([...trades, unit]);
  const held = combine(fund.own.holdings, trades);
  const riskWith = (multiple: number) => set.assess(combine(held, times([unit], multiple))).risk;
  const { pricer, blocks } = set.assess(held);
  const [own, ofUnit] = [pricer, set.pricerOf([unit])].map((each) => each.total(blocks.horizon));
  const refuse = (problem: string): never => {
    throw refusal('NO_DATA', 'hedge', `names ${quote(unit.name)}, ${problem}`);
  };
  if (!(varianceOf(ofUnit) > 0)) refuse('whose value never moves.');
  // The search starts from the hedge with the least variance.
  const moves = centered(ofUnit);
  const [start, step] = [
    -dot(own, moves) / dot(moves, moves),
    Math.sqrt(varianceOf(own) / varianceOf(ofUnit)) / 4,
  ];
  const known = new Map<number, number>();
  const cost = (multiple: number): number =>
    recall(known, multiple, () => riskWith(multiple).expectedShortfall);
  const found =
    findLeast(cost, start, step) ??
    refuse('which gains even in its worst scenarios, so no amount of it is best.');
  const multiple = least([0, found], cost) ?? 0;
  const [quantity, { value }] = [multiple * unit.quantity, fund.valuation];
  const before = { value, ...fund.scenariosFor(trades).assess(held).risk };
  const hedge = {
    name: unit.name,
    quantity: quantity * unit.unitCount + 0,
    cost: quantity * unit.unitValue + 0,
    notional: quantity * (unit.notional ?? unit.unitValue) + 0,
    before,
    after: multiple === 0 ? before : { value, ...riskWith(multiple) },
  };
  return { hedge, notices: [...noticesOf(set.market), ...warnIfRescaled(fund, set)] };
}
