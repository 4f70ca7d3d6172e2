// Values legs in a block of states, in one job of the kernel.
import { buildNodes, type CurveTerms, weighNodes, yieldsOf } from '../curve.js';
import { Black } from './black.js';
import { type Lane, type Lanes, type Row, withLanes } from './lanes.js';
import type { Leg, OptionsLeg, PaymentsLeg, Spot } from './legs.js';

/** A factor's level in each state, given either directly or as today's level and the moves from it. */
export type Levels =
  number | Float64Array | { level: number; moves: Float64Array; movesBy: 'ratio' | 'difference' };

export interface Block {
  count: number;
  /** A factor's levels at the end of the horizon, or on an earlier `day` of the horizon. */
  levelsOf: (factor: string, day?: number) => Levels;
  /**
   * Whether American options are read from the kernel's lattice, which is thousands of times quicker than solving each.
   */
  isQuick: boolean;
}

function keep<Value>(known: Map<string, Value>, key: string, value: Value): Value {
  known.set(key, value);
  return value;
}

/** One chunk of a block's states. Each factor and curve is worked out once, when a leg first needs it. */
class Chunk {
  readonly #levels = new Map<string, Lane>();
  readonly #logs = new Map<string, Lane>();
  readonly #rates = new Map<string, Lane>();
  readonly #curves = new Map<string, Lane[]>();

  constructor(
    readonly lanes: Lanes,
    readonly block: Block,
    private readonly first: number,
  ) {}

  #load(levels: Levels): Lane {
    const { lanes, first } = this;
    if (typeof levels === 'number' || levels instanceof Float64Array) return lanes.load(levels, first);
    const moves = lanes.load(levels.moves, first);
    return levels.movesBy === 'ratio'
      ? lanes.exp(moves, 1, levels.level)
      : lanes.mix(1, moves, 1, levels.level);
  }

  level(factor: string | undefined, day?: number): Lane {
    if (factor === undefined) return 1;
    const key = day === undefined ? factor : `${day} ${factor}`;
    return this.#levels.get(key) ?? keep(this.#levels, key, this.#load(this.block.levelsOf(factor, day)));
  }

  log(factor: string | undefined, day?: number): Lane {
    if (factor === undefined) return 0;
    const key = day === undefined ? factor : `${day} ${factor}`;
    return this.#logs.get(key) ?? keep(this.#logs, key, this.lanes.log(this.level(factor, day)));
  }

  /** A currency's price in the base currency. */
  rate(currency: string | undefined): Lane {
    if (currency === undefined) return 1;
    return this.#rates.get(currency) ?? keep(this.#rates, currency, this.level(`fx:${currency}`));
  }

  spot({ factor, per, fixedOn }: Spot): Lane {
    return this.lanes.over(this.level(factor, fixedOn), this.level(per, fixedOn));
  }

  logSpot({ factor, per, fixedOn }: Spot): Lane {
    return this.lanes.mix(1, this.log(factor, fixedOn), -1, this.log(per, fixedOn));
  }

  nodes(curve: CurveTerms): Lane[] {
    const known = this.#curves.get(curve.name);
    return (
      known ??
      keep(
        this.#curves,
        curve.name,
        buildNodes(
          this.lanes,
          curve,
          yieldsOf(curve).map((factor) => this.level(factor)),
        ),
      )
    );
  }

  /** The zero rate times `years`, which is -ln(discount factor). */
  exponent(rates: number | CurveTerms, years: number): Lane {
    if (typeof rates === 'number') return rates * years;
    const nodes = this.nodes(rates);
    const { lower, ofLower, upper, ofUpper } = weighNodes(rates, years);
    return this.lanes.mix(ofLower, nodes[lower], ofUpper, nodes[upper]);
  }
}

// `addPayments` and `addOptions` read their factors before they take a mark, because the chunk caches those rows.
// Releasing the mark then frees only the scratch rows.

function addPayments(chunk: Chunk, { curve, spread, payments }: PaymentsLeg, sum: Row): void {
  const { lanes } = chunk;
  if (!curve) {
    for (const { amount } of payments) lanes.add(sum, amount, 1);
    return;
  }
  const [nodes, ofSpread] = [chunk.nodes(curve), spread === undefined ? 0 : chunk.level(spread)];
  const { mark } = lanes;
  const [rows, spreads] = [nodes.map((node) => lanes.spread(node)), lanes.spread(ofSpread)];
  for (const { years, amount } of payments) {
    const { lower, ofLower, upper, ofUpper } = weighNodes(curve, years);
    lanes.call.addPayment(
      sum.at,
      lanes.count,
      amount,
      ofLower,
      rows[lower],
      ofUpper,
      rows[upper],
      years,
      spreads,
    );
  }
  lanes.release(mark);
}

function addOptions(
  chunk: Chunk,
  { spot, years, curve, payout, follows, options }: OptionsLeg,
  sum: Row,
): void {
  const { lanes } = chunk;
  if (curve) chunk.nodes(curve);
  if (typeof payout === 'object') chunk.nodes(payout);
  const price = chunk.spot(spot);
  const logPrice = chunk.logSpot(spot);
  const logRatio = chunk.log(follows?.ratio);
  const points = follows ? chunk.level(follows.points) : 0;
  const { mark } = lanes;
  const black = new Black(
    lanes,
    price,
    logPrice,
    chunk.exponent(curve ?? 0, years),
    chunk.exponent(payout, years),
  );
  const ratio = lanes.exp(logRatio, follows?.power);
  const root = Math.sqrt(years);
  const shared = lanes.mark;
  for (const option of options) {
    const deviation = lanes.mix(root * option.volatility, ratio, root, points);
    lanes.add(sum, option.amount, black.value(option, deviation, chunk.block.isQuick));
    lanes.release(shared);
  }
  lanes.release(mark);
}

/** Adds the legs' value in the base currency to `total`. Adjacent legs in one currency are converted together. */
function addLegs(chunk: Chunk, legs: Leg[], total: Row, local: Row): void {
  const { lanes } = chunk;
  for (let i = 0; i < legs.length; i++) {
    const leg = legs[i];
    if (i === 0 || legs[i - 1].currency !== leg.currency) lanes.call.fill(local.at, 0, lanes.count);
    if (leg.kind === 'price') lanes.add(local, leg.amount, chunk.spot(leg.spot));
    else if (leg.kind === 'payments') addPayments(chunk, leg, local);
    else addOptions(chunk, leg, local);
    if (i < legs.length - 1 && legs[i + 1].currency === leg.currency) continue;
    const rate = chunk.rate(leg.currency);
    const { mark } = lanes;
    lanes.add(total, 1, lanes.times(local, rate));
    lanes.release(mark);
  }
}

/** The value of each list of legs in the base currency, in each state. NaN in a state where it cannot be worked out. */
export function evaluate(lists: readonly Leg[][], block: Block): Float64Array[] {
  const rows = lists.map(() => new Float64Array(block.count));
  const isEarly = (leg: Leg): boolean =>
    leg.kind === 'options' && leg.options.some(({ isAmerican }) => isAmerican);
  const valueChunk = (lanes: Lanes, first: number): void => {
    const chunk = new Chunk(lanes, block, first);
    const [total, local] = [lanes.create(), lanes.create()];
    lists.forEach((legs, j) => {
      lanes.call.fill(total.at, 0, lanes.count);
      addLegs(chunk, legs, total, local);
      rows[j].set(lanes.read(total), first);
    });
  };
  withLanes(
    block.count,
    (lanes) => {
      lanes.inChunks(block.count, (first) => {
        valueChunk(lanes, first);
      });
    },
    block.isQuick && lists.some((legs) => legs.some(isEarly)),
  );
  return rows;
}
