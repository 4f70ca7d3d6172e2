// Payoff profiles: the book's P&L against the move of one factor.
// They are drawn for the factor that matters most, and for the one in which the P&L is most curved.
import { dot } from '@tailrisk/core-stats/internal';
import { groups, maxIndex, mean, tickStep } from 'd3-array';
import type { Pricer } from '../pricer.js';
import { BASIS_POINT } from './scenario.js';
import { shockNameOf } from './targets.js';
import type { PayoffProfile } from './types.js';

/**
 * Factors are compared at a move of `LARGE` daily standard deviations.
 * A profile reaches about `REACH` of them each way.
 */
const LARGE = 4;
const REACH = 16;
const POINTS = 41;
/** The largest fall in a profile, as a fraction of the price. */
const LARGEST_FALL = 0.8;

/**
 * The most curved factor gets a profile only if its curvature exceeds this share of the main factor's gains and losses.
 */
const SLIGHT = 0.01;

/** One factor, or all the tenors of a curve. */
interface Candidate {
  name: string;
  places: number[];
  /** The standard deviation of a day's move. */
  size: number;
}

function toProfile(pricer: Pricer, { name, places, size }: Candidate): PayoffProfile {
  const { factors } = pricer.book.market;
  const isRatio = factors[places[0]].movesBy === 'ratio';
  const unit = isRatio ? 0.01 : BASIS_POINT;
  const step = tickStep(0, (REACH * size) / unit, 4);
  const reach = Math.min(
    isRatio ? LARGEST_FALL / unit : Infinity,
    step * Math.ceil((REACH * size) / unit / step),
  );
  const moves = Array.from({ length: POINTS }, (_, i) =>
    Number((reach * ((2 * i) / (POINTS - 1) - 1)).toPrecision(12)),
  );
  const [own, still] = [
    Float64Array.from(moves, (move) => (isRatio ? Math.log1p(move * unit) : move * unit)),
    new Float64Array(POINTS),
  ];
  const gains = pricer.total({ moves: factors.map((_, f) => (places.includes(f) ? own : still)) });
  return { factor: name, unit: isRatio ? '%' : 'bp', moves, gains: Array.from(gains) };
}

/**
 * The book's payoff profiles.
 * Volatilities are skipped, since they move with their underlyings, and so are factors that have never moved.
 */
export function profileBook(pricer: Pricer): PayoffProfile[] {
  const { factors } = pricer.book.market;
  const candidates = groups(
    [...factors.keys()].filter((f) => factors[f].kind !== 'volatility'),
    (f) =>
      factors[f].kind === 'yield' ? shockNameOf(factors[f]).replace(/:[^:]*$/, '') : shockNameOf(factors[f]),
  ).flatMap(([name, places]) => {
    const size =
      mean(places, (f) => Math.sqrt(dot(factors[f].moves, factors[f].moves) / factors[f].moves.length)) ?? 0;
    return size > 0 ? { name, places, size } : [];
  });
  if (candidates.length === 0) return [];
  const moves = factors.map(() => new Float64Array(2 * candidates.length));
  candidates.forEach(({ places, size }, c) => {
    const large = Math.min(LARGEST_FALL, LARGE * size);
    for (const f of places)
      moves[f].set([-large, large].map(factors[f].movesBy === 'ratio' ? Math.log1p : Number), 2 * c);
  });
  const gains = pricer.total({ moves });
  const sizes = candidates.map((_, c) => Math.abs(gains[2 * c]) + Math.abs(gains[2 * c + 1]));
  const bends = candidates.map((_, c) => Math.abs(gains[2 * c] + gains[2 * c + 1]));
  const [main, bent] = [maxIndex(sizes), maxIndex(bends)];
  return (bent !== main && bends[bent] > SLIGHT * sizes[main] ? [main, bent] : [main]).map((c) =>
    toProfile(pricer, candidates[c]),
  );
}
