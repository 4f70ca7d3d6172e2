// Tells a fault in the prices from a real move. docs/input-files.md has the rules and how well they work.
import { formatTime } from '../time.js';
import type { Series, Suspect } from '../types.js';
import { typical } from '../typical.js';
import { adjust } from './adjust.js';
import { againstUsual, type Bars, NEARBY_ROWS, rangeOf } from './bars.js';

const SPLITS = [5 / 4, 4 / 3, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50];
/** There is no 2-for-3 reverse split here: companies do not make one, but takeover bids do raise a price by half. */
const REVERSE_SPLITS = [2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 35, 40, 50, 60, 75, 80, 150, 200, 250];
const UNITS = [100, 1000, 10_000, 1e6];
/** The smallest move, as a log return, that is checked for a fault. */
const SMALLEST = 0.17;
const LONGEST_MISPRINT = 3;
const LATER_ROWS = 10;
/**
 * A share whose mean daily move is above this can really halve or treble in a day.
 * Only its volume can then tell such a move from a split.
 */
const CALM_SHARE = 0.022;

/**
 * A large log return into `row`, with the mean size of the moves before and after it.
 * `after` is NaN at the end of the series.
 */
interface Jump {
  row: number;
  move: number;
  before: number;
  after: number;
}

export const moveAt = (values: Float64Array, row: number): number => Math.log(values[row] / values[row - 1]);

const nearestTo = (size: number, ratios: number[]): { ratio: number; miss: number } =>
  ratios
    .map((ratio) => ({ ratio, miss: Math.abs(size - Math.log(ratio)) }))
    .reduce((best, each) => (each.miss < best.miss ? each : best));

export const usualMove = (values: Float64Array): number =>
  typical(values.length - 1, (i) => Math.abs(moveAt(values, i + 1)));

/** The mean size of the moves before a row, without other jumps. */
export function calmBefore(values: Float64Array, row: number, usual: number): number {
  let [total, count] = [2 * usual, 2];
  for (let i = Math.max(1, row - NEARBY_ROWS); i < row; i++) {
    const size = Math.abs(moveAt(values, i));
    if (size < Math.max(SMALLEST, 10 * usual)) [total, count] = [total + size, count + 1];
  }
  return Math.max(total / count, 1e-4);
}

function findJumps(values: Float64Array, usual: number): Jump[] {
  const jumps: Jump[] = [];
  const limit = Math.exp(SMALLEST);
  for (let row = 1; row < values.length; row++) {
    const ratio = values[row] / values[row - 1];
    if ((ratio < limit && ratio * limit > 1) || !(values[row] > 0 && values[row - 1] > 0)) continue;
    const [move, before] = [Math.log(ratio), calmBefore(values, row, usual)];
    if (Math.abs(move) < 10 * before) continue;
    // `after` measures the turmoil that follows a real crash.
    // A second fault, or the jump back from this one, is left out of it.
    const later = Array.from(values.subarray(row + 1, row + 1 + LATER_ROWS), (_, k) =>
      Math.abs(moveAt(values, row + 1 + k)),
    ).filter((size) => size < 2 && Math.abs(size - Math.abs(move)) > 0.1 * Math.abs(move));
    jumps.push({ row, move, before, after: later.reduce((total, size) => total + size, 0) / later.length });
  }
  return jumps;
}

/** Whether the day's high or low reaches back over half of the jump, which shows that it happened in trading. */
function wasTraded({ row, move }: Jump, { high, low }: Bars): boolean {
  const [top = NaN, bottom = NaN] = [high?.(row), low?.(row)].map((share) => share && Math.log(share));
  return top >= -1e-9 && bottom <= 1e-9 && (move < 0 ? top : -bottom) > Math.abs(move) / 2;
}

type Finding = Omit<Suspect, 'date'>;

/**
 * Finds inverted quotes: the stretches between jumps from x to 1/x.
 * Of the two ways of quoting, the one with fewer rows is taken for the fault.
 */
function findInversions(values: Float64Array, jumps: Jump[], bars: Bars): Finding[] {
  const turns = jumps.filter(
    (jump) =>
      Math.abs(Math.log(values[jump.row] * values[jump.row - 1])) <
        Math.max(0.01, Math.min(5 * jump.before, 0.03 + 0.01 * Math.abs(jump.move))) &&
      !(jump.after > 3 * jump.before) &&
      !(againstUsual(bars.volume, jump.row) > 3 || (bars.volume && asSplit(jump, bars))) &&
      !wasTraded(jump, bars),
  );
  const edges = [0, ...turns.map(({ row }) => row), values.length];
  const stretches = edges.slice(1).map((end, i) => ({ row: edges[i], rows: end - edges[i] }));
  const odd = stretches.filter((_, i) => i % 2 === 1);
  const fewer =
    2 * odd.reduce((total, { rows }) => total + rows, 0) <= values.length
      ? odd
      : stretches.filter((_, i) => i % 2 === 0);
  // A share that is worth about 1 can fall or split to its own inverse by chance.
  const isCertain = turns.every((jump) => Math.abs(jump.move) > 30 * jump.before && !asSplit(jump, bars));
  return fewer.map((each) => ({ ...each, kind: 'inversion', factor: values[each.row] ** -2, isCertain }));
}

/**
 * Recognizes a misprint: a few rows that jump away and come straight back.
 * The repair moves a misplaced decimal mark, and puts any other wrong price between its neighbours.
 */
function asMisprint(jump: Jump, back: Jump | undefined, bars: Bars): Finding | undefined {
  const { row, move, before } = jump;
  if (
    !back ||
    back.row - row > LONGEST_MISPRINT ||
    Math.abs(move + back.move) > Math.min(0.1 * Math.abs(move), 0.01 + 6 * before)
  )
    return undefined;
  const size = (move - back.move) / 2;
  const { ratio, miss } = nearestTo(Math.abs(size), [10, ...UNITS]);
  const isShifted = miss < 0.02 + 4 * before;
  if (!isShifted && (wasTraded(jump, bars) || wasTraded(back, bars) || againstUsual(bars.volume, row) > 3))
    return undefined;
  const rows = back.row - row;
  const isCertain =
    isShifted || (rows === 1 && Math.abs(size) > Math.max(0.3, 20 * before) && !(back.after > 2.5 * before));
  return {
    row,
    rows,
    kind: 'misprint',
    factor: isShifted ? ratio ** -Math.sign(move) : Math.exp(-size),
    isCertain,
  };
}

function asUnit(jump: Jump, bars: Bars): Finding | undefined {
  const { ratio, miss } = nearestTo(Math.abs(jump.move), UNITS);
  if (miss > Math.min(0.15, 0.03 + 5 * jump.before) || wasTraded(jump, bars)) return undefined;
  return {
    row: jump.row,
    kind: 'unit',
    factor: ratio ** Math.sign(jump.move),
    isCertain: !(jump.after > 4 * jump.before),
  };
}

/**
 * Recognizes a split: it comes overnight, by a usual ratio, with no more money traded than usual, and the
 * days around it are calm.
 */
function asSplit(jump: Jump, bars: Bars): Finding | undefined {
  const { row, move, before, after } = jump;
  const opening = Math.log(bars.open?.(row) ?? NaN);
  const size = Math.abs(move + (Math.abs(opening) < Math.abs(move) / 2 ? opening : 0));
  const { ratio, miss } = nearestTo(size, move < 0 ? SPLITS : REVERSE_SPLITS);
  // `surge` is the volume relative to what a split would explain.
  // A split multiplies the number of shares traded, and a reverse split never raises it.
  const surge = againstUsual(bars.volume, row) / (move < 0 ? ratio : 0.6) || NaN;
  const range = againstUsual(rangeOf(bars), row) || NaN;
  if (surge > 5 || wasTraded(jump, bars)) return undefined;
  const [stir, height] = [after / before, size / before];
  const isNear = (times: number, most: number): boolean =>
    miss < Math.max(0.015, Math.min(most, times * before));
  const isCertain =
    surge > 0
      ? // No real price rises fivefold overnight without a surge in volume.
        (move > 0 && ratio >= 5 && miss < 0.15 && surge < 2) ||
        (surge < 2 &&
          // A fall on almost no volume is more likely a delisting than a split.
          !(move < 0 && surge < 0.05) &&
          isNear(ratio < 2 ? 2 : 3, ratio < 2 ? 0.025 : 0.07) &&
          height > 15 &&
          !(range > 3) &&
          !(stir > 3))
      : ratio >= 2 &&
        ratio !== 2.5 &&
        (before < CALM_SHARE || (move > 0 && ratio > 5)) &&
        isNear(2.2, 0.04) &&
        height > 25 &&
        !(range > 2.5) &&
        stir < (ratio === 2 && !(range > 0) ? 1.6 : 2.2);
  const looksCalm =
    isNear(4, 0.07) && height > 15 && !(stir > 3) && !(range > 4) && !(surge > 3 && (ratio < 2 || range > 3));
  // A real move of this size would bring far more trading.
  const isThin = ratio >= 2 && surge < 2 && !(stir > 5) && (miss < 0.1 || (move > 0 && size > Math.LN2));
  const isPossible = (ratio >= 1.5 && looksCalm) || isThin;
  return isCertain || isPossible
    ? { row, kind: 'split', factor: ratio ** Math.sign(move), isCertain }
    : undefined;
}

/** The jumps that look like faults, oldest first. */
export function findSuspects(series: Series, bars: Bars): Suspect[] {
  const usual = usualMove(series.values);
  const dated = (found: Finding): Suspect => ({
    date: series.times && formatTime(series.times[found.row]),
    ...found,
  });
  const first = findJumps(series.values, usual);
  const inversions = findInversions(series.values, first, bars).map(dated);
  const jumps = inversions.length > 0 ? findJumps(adjust(series, inversions).values, usual) : first;
  const found: Finding[] = [];
  for (let i = 0; i < jumps.length; i++) {
    const misprint = asMisprint(jumps[i], jumps.at(i + 1), bars);
    const fault = misprint ?? asUnit(jumps[i], bars) ?? asSplit(jumps[i], bars);
    if (fault) found.push(fault);
    if (misprint) i++;
  }
  return [...inversions, ...found.map(dated)].sort((a, b) => a.row - b.row);
}
