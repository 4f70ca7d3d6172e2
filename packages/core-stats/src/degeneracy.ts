// The kinds of data that continuous models of returns were not made for.
import { findHalts, withoutHalts } from './halts.js';
import { meanOf } from './moments.js';

export interface Degeneracy {
  /** A noun phrase, to name as a likely cause. */
  cause: string;
  warning: string;
}

const MAX_ZERO_SHARE = 0.15;
const MIN_DAYS = 50;
/** In ticks: the largest median move that is still coarse, and how far a move may be from a whole number. */
const COARSE_TICKS = 3.5;
const OFF_TICK = 0.1;
/** A day is huge if it is this many mean moves, and holds a third of all the variance. */
const HUGE = 15;
/** A move of this many of the earlier mean moves ends a peg. */
const BREAK = 50;

/** Moves below this share of the usual one are the jitter of a stale price, or of a peg. */
export const JITTER = 0.02;
const MIN_JITTERS = 10;

function findJitter(sizes: Float64Array): Degeneracy[] {
  const limit = JITTER * meanOf(sizes);
  let [run, longest] = [0, 0];
  for (let t = 0; t < sizes.length; t++) {
    run = sizes[t] < limit ? run + 1 : 0;
    if (run > longest) longest = run;
  }
  if (longest < MIN_JITTERS) return [];
  const warning = `${longest} moves in a row are under ${100 * JITTER}% of the usual size, as under a halt or a peg. Risk looks too low during them, and soon after.`;
  return [{ cause: 'a price that has all but stood still', warning }];
}

function findHalt(lengths: number[]): Degeneracy[] {
  if (lengths.length === 0) return [];
  const longest = lengths.reduce((a, b) => Math.max(a, b));
  const warning =
    `The price stands still for ${longest} days in a row, as in a trading halt. ` +
    'Forecasting methods leave such days out; a model fitted to them puts the risk too low.';
  return [{ cause: 'a run of unchanged prices', warning }];
}

function findZeros(days: number, moves: number): Degeneracy[] {
  if (days - moves <= MAX_ZERO_SHARE * days) return [];
  const warning =
    `${Math.round((100 * (days - moves)) / days)}% of the returns are exactly zero (thin trading or stale prices). ` +
    'A continuous law fits such zeros badly, so estimates and standard errors are unreliable.';
  return [{ cause: 'the many returns of zero', warning }];
}

function findTicks(sizes: Float64Array): Degeneracy[] {
  let [tick, small, whole] = [Infinity, 0, 0];
  for (let t = 0; t < sizes.length; t++) if (sizes[t] < tick) tick = sizes[t];
  for (let t = 0; t < sizes.length; t++) {
    const size = sizes[t];
    if (size > COARSE_TICKS * tick) continue;
    small++;
    whole += Number(Math.abs(size / tick - Math.round(size / tick)) < OFF_TICK);
  }
  if (sizes.length < MIN_DAYS || small < 0.5 * sizes.length || whole < 0.8 * small) return [];
  const warning = `Prices move in coarse ticks, of about ${Number(tick.toPrecision(2))} in the returns. No risk figure is finer than that.`;
  return [{ cause: 'prices in coarse ticks', warning }];
}

function findHugeDay(sizes: Float64Array): Degeneracy[] {
  if (sizes.length < MIN_DAYS) return [];
  let [largest, total, squares, isBroken] = [0, 0, 0, false];
  for (let t = 0; t < sizes.length; t++) {
    const size = sizes[t];
    if (t >= MIN_DAYS && size * t > BREAK * total) isBroken = true;
    if (size > largest) largest = size;
    total += size;
    squares += size * size;
  }
  if (isBroken) {
    const warning = `A move is over ${BREAK} times the usual size until then, as when a peg breaks or a price is wrong. The days before it say little about those after.`;
    return [{ cause: 'a broken peg or a wrong price', warning }];
  }
  const times = (largest * (sizes.length - 1)) / (total - largest);
  if (times < HUGE || squares > 3 * largest * largest) return [];
  const warning = `One day moves ${Math.round(times)} times as far as the usual one, and can decide a fit by itself. Check that it is real.`;
  return [{ cause: 'a single huge day', warning }];
}

/** Making an array costs more than all the checks of a short sample, so one is kept. */
let scratch: Float64Array | undefined;
const SCRATCH_DAYS = 5000;

/** Valid until the next call. */
function sizesOfMoves(returns: Float64Array): Float64Array {
  const sizes =
    returns.length > SCRATCH_DAYS
      ? new Float64Array(returns.length)
      : (scratch ??= new Float64Array(SCRATCH_DAYS));
  let moves = 0;
  for (let t = 0; t < returns.length; t++) if (returns[t] !== 0) sizes[moves++] = Math.abs(returns[t]);
  return sizes.subarray(0, moves);
}

/** Those that a sample of returns shows, gravest first. */
export function findDegeneracies(sample: Float64Array): Degeneracy[] {
  const halts = findHalts(sample);
  const traded = withoutHalts(sample, halts);
  const sizes = sizesOfMoves(traded);
  return [
    ...findHugeDay(sizes),
    ...findHalt(halts.map(({ length }) => length)),
    ...findJitter(sizes),
    ...findZeros(traded.length, sizes.length),
    ...findTicks(sizes),
  ];
}
