// Tests of how two columns of a table relate to each other.
import type { Trace } from './sample.js';
import { MIN_STEPS, moveOf, shareOf, usualSize } from './traits.js';

type Values = Pick<Trace, 'now' | 'before'>;

export const isSame = (x: Trace, y: Trace): boolean =>
  shareOf(x.now, (i) => -Math.abs(x.now[i] - y.now[i])) === 1;

/**
 * Whether x is recorded earlier in the day than y. If so, x is nearer to y's previous row than y is to x's.
 * It passes a t test or, where a split spoils that, a sign test, at `sureness` standard errors.
 */
export function isEarlier(x: Values, y: Values, sureness = 3.5): boolean {
  let [count, signs, total, squares] = [0, 0, 0, 0];
  for (let i = 0; i < x.now.length; i++) {
    const lead = Math.abs(y.now[i] - x.before[i]) - Math.abs(x.now[i] - y.before[i]);
    if (!lead) continue;
    [count, signs, total, squares] = [
      count + 1,
      signs + Math.sign(lead),
      total + lead,
      squares + lead * lead,
    ];
  }
  const error = Math.sqrt(squares - (total * total) / count);
  return (
    count >= MIN_STEPS && signs > 0 && (signs >= sureness * Math.sqrt(count) || total >= sureness * error)
  );
}

/**
 * Whether the gap between two columns is new on each row, as between an open and a close.
 * The gap between two assets drifts slowly instead.
 */
export function hasFreshGap(x: Trace, y: Trace): boolean {
  const gap = usualSize(x.now, (i) => x.now[i] - y.now[i]);
  return usualSize(x.now, (i) => x.now[i] - y.now[i] - (x.before[i] - y.before[i])) > 0.7 * gap;
}

/** Whether x is the open, or the previous close, of the series whose close is y. */
export function opens(x: Trace, y: Trace): boolean {
  const overnight = usualSize(x.now, (i) => x.now[i] - y.before[i]);
  return overnight <= 1.05 * moveOf(y) && hasFreshGap(x, y) && isEarlier(x, y);
}

/** Whether x lies close to y's previous row, as an open does. This test needs fewer rows than `opens`. */
export const startsFrom = (x: Trace, y: Trace): boolean =>
  usualSize(x.now, (i) => x.now[i] - y.before[i]) < 0.75 * moveOf(y) && hasFreshGap(x, y);

/** Whether x is y's change since the row before: as a difference, a fraction or a percentage. */
export function isChangeOf(x: Trace, { now, before }: Trace): boolean {
  const tolerance = 0.1 * usualSize(x.now, (i) => x.now[i]);
  return [0, 1, 100].some((factor) => {
    const change = (i: number): number => (factor ? factor * (now[i] / before[i] - 1) : now[i] - before[i]);
    return shareOf(now, (i) => tolerance - Math.abs(x.now[i] - change(i))) > 0.7;
  });
}

/** Whether x is y times a factor that seldom changes, as an adjusted price or a market value is. */
export function isScaledCopy(x: Trace, y: Trace, tolerance = 0.1): boolean {
  const growth = ({ now, before }: Trace, i: number): number => Math.log(now[i] / before[i]);
  return (
    usualSize(x.now, (i) => growth(x, i) - growth(y, i)) < tolerance * usualSize(y.now, (i) => growth(y, i))
  );
}

/** Whether x is y adjusted for later splits and dividends: their ratio climbs in steps to about 1. */
export function isAdjustedFrom(x: Trace, y: Trace, times: Float64Array): boolean {
  const filled = [...times.keys()].filter((i) => x.now[i] / y.now[i] > 0).sort((a, b) => times[a] - times[b]);
  const [first, last] = [filled.at(0), filled.at(-1)].map((i = -1) => x.now[i] / y.now[i]);
  const endsAsOne = Math.abs(last - 1) < 1e-4;
  return (
    isScaledCopy(x, y) &&
    (endsAsOne ? Math.abs(first - 1) > 1e-3 : last > 0.7 && last < 1 && first < 0.999 * last)
  );
}

/** Whether x takes nearly the same steps as y, or trails it as a moving average does. */
export function movesWith(x: Trace, y: Trace): boolean {
  const step = ({ now, before }: Trace, i: number): number => now[i] - before[i];
  const isAverage =
    usualSize(x.now, (i) => x.now[i] - y.now[i]) < 10 * moveOf(y) &&
    moveOf(x) < 0.5 * moveOf(y) &&
    isEarlier(x, y);
  return isAverage || shareOf(x.now, (i) => step(x, i) * step(y, i) || NaN) > 0.95;
}
