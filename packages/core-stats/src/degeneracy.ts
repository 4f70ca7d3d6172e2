// Detects data that continuous models of returns do not suit: halts, stale values, coarse ticks and huge moves.
import { findHalts, withoutHalts } from './halts.js';
import type { NoticeCode } from './notices.js';

interface Degeneracy {
  code: NoticeCode;
  /** A noun phrase, to name as a likely cause. */
  cause: string;
  message: string;
}

/** The returns that are not zero, without their signs. */
interface Moves {
  sizes: Float64Array;
  total: number;
  squares: number;
  smallest: number;
  largest: number;
  /** Whether some move is more than `BREAK` times the mean of the moves before it. */
  isBroken: boolean;
}

const MAX_ZERO_SHARE = 0.15;
const MIN_DAYS = 50;
/**
 * Both limits are in ticks. Moves are coarse if their median is at most `COARSE_TICKS`, and a move counts as a whole
 * number of ticks if it is within `OFF_TICK` of one.
 */
const COARSE_TICKS = 3.5;
const OFF_TICK = 0.1;
/** A move is huge if it is this many times the mean of the other moves, and makes up a third of the sum of squares. */
const HUGE = 15;
/** A move of more than this many times the mean of the earlier moves is taken as the end of a peg. */
const BREAK = 50;

/** Moves below this share of the mean move are jitter, as from a stale price or a peg. */
export const JITTER = 0.02;
const MIN_JITTERS = 10;

function findJitter({ sizes, total }: Moves): Degeneracy[] {
  const limit = (JITTER * total) / sizes.length;
  let longest = 0;
  // Testing one move in every MIN_JITTERS is enough, because any run of that length includes a tested move.
  for (let t = MIN_JITTERS - 1; t < sizes.length; t += MIN_JITTERS) {
    if (!(sizes[t] < limit)) continue;
    let start = t;
    while (start > 0 && sizes[start - 1] < limit) start--;
    while (t < sizes.length && sizes[t] < limit) t++;
    longest = Math.max(longest, t - start);
  }
  if (longest < MIN_JITTERS) return [];
  const message = `${longest} moves in a row are under ${100 * JITTER}% of the usual size, as under a halt or a peg. Risk looks too low during them, and soon after.`;
  return [{ code: 'STALE_VALUES', cause: 'a series that has all but stood still', message }];
}

function findHalt(lengths: number[]): Degeneracy[] {
  if (lengths.length === 0) return [];
  const longest = lengths.reduce((a, b) => Math.max(a, b));
  const message =
    `The series stands still for ${longest} days in a row, as in a trading halt. ` +
    'Forecasting methods leave such days out; a model fitted to them puts the risk too low.';
  return [{ code: 'HALT', cause: 'a run of unchanged values', message }];
}

function findZeros(days: number, moves: number): Degeneracy[] {
  if (days - moves <= MAX_ZERO_SHARE * days) return [];
  const message =
    `${Math.round((100 * (days - moves)) / days)}% of the moves are exactly zero (thin trading or stale values). ` +
    'A continuous law fits such zeros badly, so estimates and standard errors are unreliable.';
  return [{ code: 'THIN_TRADING', cause: 'the many days without a move', message }];
}

function findTicks({ sizes, smallest: tick }: Moves): Degeneracy[] {
  let [small, whole] = [0, 0];
  for (let t = 0; t < sizes.length; t++) {
    const size = sizes[t];
    if (size > COARSE_TICKS * tick) continue;
    small++;
    whole += Number(Math.abs(size / tick - Math.round(size / tick)) < OFF_TICK);
  }
  if (sizes.length < MIN_DAYS || small < 0.5 * sizes.length || whole < 0.8 * small) return [];
  const message = `The moves come in coarse ticks, of about ${Number(tick.toPrecision(2))}. No risk figure is finer than that.`;
  return [{ code: 'COARSE_TICKS', cause: 'moves in coarse ticks', message }];
}

function findHugeDay({ sizes, total, squares, largest, isBroken }: Moves): Degeneracy[] {
  if (sizes.length < MIN_DAYS) return [];
  if (isBroken) {
    const message = `A move is over ${BREAK} times the usual size until then, as when a peg breaks or a value is wrong. The days before that move say little about the days after it.`;
    return [{ code: 'HUGE_MOVE', cause: 'a broken peg or a wrong value', message }];
  }
  const times = (largest * (sizes.length - 1)) / (total - largest);
  if (times < HUGE || squares > 3 * largest * largest) return [];
  const message = `One day moves ${Math.round(times)} times as far as the usual one, and can decide a fit by itself. Check that it is real.`;
  return [{ code: 'HUGE_MOVE', cause: 'a single huge day', message }];
}

/** A reused buffer, because allocating an array costs more than all the checks of a short sample. */
let scratch: Float64Array | undefined;
const SCRATCH_DAYS = 5000;

/** The result's `sizes` may be a view of the shared buffer, so it is valid only until the next call. */
function measureMoves(returns: Float64Array): Moves {
  const sizes =
    returns.length > SCRATCH_DAYS
      ? new Float64Array(returns.length)
      : (scratch ??= new Float64Array(SCRATCH_DAYS));
  let count = 0;
  let total = 0;
  let squares = 0;
  let smallest = Infinity;
  let largest = 0;
  let isBroken = false;
  for (let t = 0; t < returns.length; t++) {
    const size = Math.abs(returns[t]);
    if (size === 0) continue;
    if (count >= MIN_DAYS && size * count > BREAK * total) isBroken = true;
    if (size < smallest) smallest = size;
    if (size > largest) largest = size;
    total += size;
    squares += size * size;
    sizes[count++] = size;
  }
  return { sizes: sizes.subarray(0, count), total, squares, smallest, largest, isBroken };
}

/** The degeneracies that a sample of returns shows, gravest first. */
export function findDegeneracies(sample: Float64Array): Degeneracy[] {
  const halts = findHalts(sample);
  const traded = withoutHalts(sample, halts);
  const moves = measureMoves(traded);
  return [
    ...findHugeDay(moves),
    ...findHalt(halts.map(({ length }) => length)),
    ...findJitter(moves),
    ...findZeros(traded.length, moves.sizes.length),
    ...findTicks(moves),
  ];
}
