// Turns the factors' moves into the market states in which instruments are valued.
import { quote, refusal } from '@tailrisk/core-stats/checks';
import { dot, meanOf } from '@tailrisk/core-stats/internal';
import type { Block as States, Levels } from '@tailrisk/instruments/internal';
import type { Market } from '@tailrisk/market';
import { DAY, medianGap, skipsWeekends } from '@tailrisk/series/internal';
import { recall } from './recall.js';

/**
 * Equally likely joint moves of a market's factors.
 * A forecast, a replay and a shock differ only in where they come from.
 */
export interface Scenarios {
  /** One array per factor, with a move for each scenario. */
  moves: Float64Array[];
  /** The trading days that pass, in which options decay and interest accrues. Default 0. */
  days?: number;
}

export interface Block extends Scenarios {
  /**
   * For a record: scenario s starts from the implied volatilities just before the market's day first + s·step.
   * By default, every scenario starts from today's.
   */
  startsOn?: { first: number; step: number };
  /** The amount that is added to the volatility of every option, by the name of its underlying. */
  points?: Readonly<Partial<Record<string, number>>>;
  /** A factor's moves over the first `share` of the horizon, if they are known. */
  partWay?: (factor: number, share: number) => Float64Array;
}

/**
 * Estimates the moves over the first `share` of the horizon, by a Brownian bridge to each scenario's end.
 * The next scenario's move serves as the noise, so variances and correlations are right for the shorter time.
 */
function bridge(moves: Float64Array, share: number): Float64Array {
  const [mean, noise] = [meanOf(moves), Math.sqrt(share * (1 - share))];
  return moves.map((move, s) => share * move + noise * (moves[(s + 1) % moves.length] - mean));
}

const partOf = (block: Block, factor: number, share: number): Float64Array =>
  block.partWay?.(factor, share) ?? bridge(block.moves[factor], share);

/** A block made from scenario `s`, with one copy for each of `multiples` and the moves multiplied by it. */
export function magnify(block: Block, s: number, multiples: number[]): Block {
  const pick = (moves: Float64Array): Float64Array =>
    Float64Array.from(multiples, (times) => times * moves[s]);
  return {
    ...block,
    moves: block.moves.map(pick),
    partWay: (factor, share) => pick(partOf(block, factor, share)),
  };
}

/** A slide along the smile explains at most this share of a volatility index's move. */
const MOST_SLIDE = 0.5;

interface Smile {
  /** ln(the volatility index / its level today), at the start of each past day and then today. */
  past: Float64Array;
  /** The index of the underlying's price factor, and the regression slope of the volatility's moves on that price's. */
  price: number;
  slope: number;
}

export class MarketStates {
  /** The index of the next day, which equals the number of past moves. */
  readonly today: number;
  readonly #places: Map<string, number>;
  readonly #smiles = new Map<number, Smile>();
  /** The usual number of calendar days between the market's rows, and whether the market shuts at weekends. */
  #step: { days: number; hasWeekends: boolean } | undefined;

  constructor(private readonly market: Market) {
    const { factors } = market;
    this.today = factors[0].moves.length;
    this.#places = new Map(factors.map(({ id }, f) => [id, f]));
    factors.forEach(({ id, kind, moves }, f) => {
      if (kind !== 'volatility') return;
      const price = this.#places.get(id.replace('vol:', 'price:'));
      const own = price === undefined ? undefined : factors[price].moves;
      const past = new Float64Array(this.today + 1);
      for (let t = this.today - 1; t >= 0; t--) past[t] = past[t + 1] - moves[t];
      const slope = (own && dot(own, moves) / dot(own, own)) ?? 0;
      this.#smiles.set(f, {
        past,
        price: price ?? f,
        slope: slope || 0,
      });
    });
  }

  get hasVolatilities(): boolean {
    return this.#smiles.size > 0;
  }

  get #pace(): { days: number; hasWeekends: boolean } {
    const { times } = this.market;
    if (!times || times.length < 2) return { days: 1, hasWeekends: false };
    const measure = (days: number): { days: number; hasWeekends: boolean } => ({
      days,
      hasWeekends: days === 1 && skipsWeekends(times),
    });
    return (this.#step ??= measure(medianGap(times) / DAY));
  }

  /** Converts trading days to calendar days. Every five trading days add a weekend, if the market shuts at weekends. */
  calendarDays(tradingDays: number): number {
    if (tradingDays === 0) return 0;
    const { days, hasWeekends } = this.#pace;
    return tradingDays * days + (hasWeekends ? 2 * Math.floor(tradingDays / 5) : 0);
  }

  /** Converts calendar days to trading days, the only days on which prices move. */
  #tradingDays(calendarDays: number): number {
    const { days, hasWeekends } = this.#pace;
    return hasWeekends
      ? 5 * Math.floor(calendarDays / 7) + Math.min(5, calendarDays % 7)
      : calendarDays / days;
  }

  /** A block of `count` scenarios in which nothing moves. */
  still(count: number, startsOn?: Block['startsOn']): Block {
    const none = new Float64Array(count);
    return { moves: this.market.factors.map(() => none), startsOn };
  }

  /**
   * The log of the ratio by which options' volatilities move in each scenario. An option keeps its strike, while a
   * volatility index follows the price, so part of the index's move is only a slide along the smile. That part is
   * removed. The index's change between today and a past starting day counts in full, because the option starts that
   * day at today's moneyness.
   */
  #ofOptions({ moves, startsOn }: Block, factor: number, { past, price, slope }: Smile): Float64Array {
    const { first, step } = startsOn ?? { first: this.today, step: 0 };
    const own = moves[factor];
    const ofPrice = moves[price];
    const logRatios = new Float64Array(own.length);
    for (let s = 0; s < own.length; s++) {
      const most = MOST_SLIDE * own[s];
      const slide = slope * ofPrice[s];
      // Clamps the slide between 0 and `most`, which may be negative.
      const held = (Math.abs(slide) - Math.abs(slide - most)) * (most < 0 ? -0.5 : 0.5) + most / 2;
      logRatios[s] = past[first + s * step] + own[s] - held;
    }
    return logRatios;
  }

  of(block: Block): States {
    const levelsOf = (id: string, day?: number): Levels => {
      const f = this.#places.get(id);
      if (f === undefined) {
        if (id.startsWith('points:')) return block.points?.[id.slice('points:'.length)] ?? 0;
        throw refusal(
          'INVALID_ARGUMENT',
          'book',
          `holds something that moves with ${quote(id)}, which its market lacks.`,
        );
      }
      const { level, movesBy } = this.market.factors[f];
      const smile = this.#smiles.get(f);
      if (smile) return { level: 1, movesBy, moves: this.#ofOptions(block, f, smile) };
      const moves =
        day === undefined ? block.moves[f] : partOf(block, f, this.#tradingDays(day) / (block.days ?? 0));
      return { level, movesBy, moves };
    };
    // Cache the levels, because `evaluate` asks for them again for each chunk of states.
    const known = new Map<string, Levels>();
    return {
      count: block.moves[0].length,
      levelsOf: (id, day) => recall(known, `${day} ${id}`, () => levelsOf(id, day)),
      isQuick: true,
    };
  }
}
