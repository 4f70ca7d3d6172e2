// Groups the columns that are prices of one asset, and finds its close.
import {
  hasFreshGap,
  isAdjustedFrom,
  isChangeOf,
  isEarlier,
  isSame,
  isScaledCopy,
  opens,
  startsFrom,
} from './relations.js';
import type { Sample, Trace } from './sample.js';
import { isRough, isSigned, isVolumeLike, moveOf, shareOf, usualSize } from './traits.js';

/**
 * The share of rows on which a price must lie between the high and the low.
 * It is below 1 because downloads have faulty rows, and in old data the "open" may be the previous close.
 */
const MOSTLY = 0.85;
/** The widest believable high-low range, in usual daily moves. A real range is two or three moves. */
const WIDEST_RANGE = 10;
/** The standard errors that `isEarlier` needs, fewer than usual, when both prices are known to be one asset's. */
const WITHIN_ASSET = 2.2;
/**
 * In a wide table, a column is compared only with this many neighbours on each side, in column order
 * and in order of price.
 */
const NEIGHBOURS = 12;

export interface Asset {
  members: Trace[];
  /** The candidates for the close: exactly one if the close is certain. */
  closes: Trace[];
  adjusted?: Trace;
  open?: Trace;
  high?: Trace;
  low?: Trace;
}

/** For each column, the other columns whose values stay within a few of its usual moves. */
function findNear(traces: Trace[], times: Float64Array): Map<Trace, Trace[]> {
  const latest = times.reduce((best, time, i) => (time > times[best] ? i : best), 0);
  const bySize = traces.toSorted((a, b) => (a.now[latest] || 0) - (b.now[latest] || 0));
  const around = (list: Trace[], at: number): Trace[] =>
    list.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS + 1);
  return new Map(
    traces.map((x, at) => {
      const reach = WIDEST_RANGE * moveOf(x);
      const others = new Set([...around(traces, at), ...around(bySize, bySize.indexOf(x))]);
      const isNear = (y: Trace): boolean =>
        shareOf(x.now, (i) => reach - Math.abs(x.now[i] - y.now[i])) > 0.7;
      return [x, [...others].filter((y) => y !== x && isNear(y))];
    }),
  );
}

const shareAbove = (x: Trace, y: Trace): number => shareOf(x.now, (i) => x.now[i] - y.now[i]);

const shareInside = ({ now }: Trace, high: Trace, low: Trace): number =>
  shareOf(now, (i) => Math.min(high.now[i] - now[i], now[i] - low.now[i]));

/**
 * Whether x moves about between the high and the low from day to day, as a close does.
 * An asset that lies between two others, such as a middle maturity, keeps its place between them.
 */
function roams(x: Trace, high: Trace, low: Trace): boolean {
  const place = (row: 'now' | 'before', i: number): number =>
    (x[row][i] - low[row][i]) / (high[row][i] - low[row][i]);
  return usualSize(x.now, (i) => place('now', i) - place('before', i)) > 0.25;
}

/**
 * Whether a price ends near the high on days when it rises, as a close does.
 * Funds that track one index also change places with each other, but regardless of the market's direction.
 */
function followsItsMove({ now, before }: Trace, high: Trace, low: Trace): boolean {
  const lean = (i: number): number => (2 * now[i] - high.now[i] - low.now[i]) * (now[i] - before[i]);
  return usualSize(now, (i) => Math.max(0, lean(i))) > 3 * usualSize(now, (i) => Math.min(0, lean(i)));
}

/** Whether x and y take turns being the higher, by a good part of the range, as an open and a close do. */
function swap(x: Trace, y: Trace, high: Trace, low: Trace): boolean {
  const gap = (a: Trace, b: Trace): number => usualSize(x.now, (i) => a.now[i] - b.now[i]);
  return (
    x.now.length >= 18 &&
    Math.min(shareAbove(x, y), shareAbove(y, x)) > 0.25 &&
    hasFreshGap(x, y) &&
    gap(x, y) > 0.2 * gap(high, low)
  );
}

/**
 * The candidates for the close that no other candidate follows in the day.
 * If the table has a column with the daily change of some candidates, only those are considered.
 */
function findLatest(candidates: Trace[], all: Trace[]): Trace[] {
  const distinct = candidates.filter((x, i) => !candidates.slice(0, i).some((y) => isSame(x, y)));
  const changes = distinct.length > 1 ? all.filter(isSigned) : [];
  const confirmed = distinct.filter((x) => changes.some((change) => isChangeOf(change, x)));
  const rivals = confirmed.length > 0 ? confirmed : distinct;
  return rivals.filter((x) => !rivals.some((y) => isEarlier(x, y, WITHIN_ASSET)));
}

interface Bar {
  high: Trace;
  low: Trace;
  inside: Trace[];
  width: number;
}

/** Finds the narrowest pair of high and low columns around x, preferring a pair that also encloses a second price. */
function findBar(x: Trace, near: Trace[]): Bar | undefined {
  const others = near.filter((y) => !isSame(x, y));
  const [highs, lows] = [
    others.filter((y) => shareAbove(y, x) >= MOSTLY),
    others.filter((y) => shareAbove(x, y) >= MOSTLY),
  ];
  if (highs.length === 0 || lows.length === 0) return undefined;
  const hasSureOpen = near.some((y) => opens(y, x));
  const starts = others.filter((y) => startsFrom(y, x));
  const bars = highs.flatMap((high) =>
    lows.flatMap((low) => {
      if (high === low || !(shareAbove(high, low) > 0.95)) return [];
      const neverLeaves = (y: Trace): boolean => y !== high && y !== low && shareInside(y, high, low) === 1;
      const isOpen = (y: Trace): boolean => neverLeaves(y) && (starts.includes(y) || swap(x, y, high, low));
      // Simulated bars may set the high and low at a fixed share of the close, with noise for an open.
      const isMadeUp =
        [high, low].every((edge) => isScaledCopy(edge, x, 0.03)) &&
        others.some((y) => shareInside(y, high, low) >= MOSTLY && hasFreshGap(y, x));
      const hasOpen = hasSureOpen || isMadeUp || (neverLeaves(x) && others.some(isOpen));
      if (!hasOpen && !(roams(x, high, low) && followsItsMove(x, high, low))) return [];
      const inside = [x, ...near].filter(
        (y) => y !== high && y !== low && shareInside(y, high, low) >= MOSTLY,
      );
      // In a short sample, an asset can lie between two others by chance, but hardly on every row.
      const isSure = x.now.length >= 200 || (x.now.length >= 18 && shareInside(x, high, low) > 0.98);
      if (!hasOpen && !isSure) return [];
      const width = usualSize(x.now, (i) => high.now[i] - low.now[i]);
      return inside.includes(x) && width <= WIDEST_RANGE * moveOf(x) ? { high, low, inside, width } : [];
    }),
  );
  return bars.sort(byMerit).at(0);
}

const byMerit = (a: Bar, b: Bar): number =>
  Math.min(2, b.inside.length) - Math.min(2, a.inside.length) || a.width - b.width;

function fromBar({ high, low, inside }: Bar, { traces }: Sample): Asset {
  const middle = {
    now: high.now.map((value, i) => (value + low.now[i]) / 2),
    before: high.before.map((value, i) => (value + low.before[i]) / 2),
  };
  const byFit = inside.toSorted((a, b) => shareInside(b, high, low) - shareInside(a, high, low));
  const early = byFit.filter((x) => isEarlier(x, middle, WITHIN_ASSET));
  // An adjusted close either strays out of the range, and is dropped here, or equals the close.
  const late = byFit.filter(
    (x, i) =>
      !early.includes(x) &&
      !byFit
        .slice(0, i)
        .some((y) => isScaledCopy(x, y) && shareInside(x, high, low) < shareInside(y, high, low)),
  );
  const closes = findLatest(late, traces);
  const open = early.at(0) ?? late.find((x) => closes.some((close) => isEarlier(x, close, WITHIN_ASSET)));
  return { members: [high, low, ...inside], closes, open, high, low };
}

/**
 * Whether x and y are a high and a low without a close: x is always the higher, and the gap between them varies
 * about as much as the prices do.
 */
function isRangeAlone(x: Trace, y: Trace): boolean {
  const gapMove = usualSize(x.now, (i) => x.now[i] - y.now[i] - (x.before[i] - y.before[i]));
  // A range is wider on a day with a large move. The gap between two share classes of a company is not.
  const move = (i: number): number => x.now[i] + y.now[i] - x.before[i] - y.before[i];
  const usualMove = usualSize(x.now, move);
  const widthWhen = (isLarge: boolean): number =>
    usualSize(x.now, (i) =>
      Math.abs(move(i)) > usualMove === isLarge ? x.now[i] - y.now[i] + x.before[i] - y.before[i] : NaN,
    );
  return (
    x.now.length >= 40 &&
    shareAbove(x, y) > 0.98 &&
    !isRough(x) &&
    gapMove > 0.4 * moveOf(x) &&
    gapMove > 0.3 * usualSize(x.now, (i) => x.now[i] - y.now[i]) &&
    widthWhen(true) > 1.1 * widthWhen(false)
  );
}

function withoutBar(x: Trace, near: Trace[], all: Trace[]): Asset | undefined {
  // A fund has one price a day, which downloads repeat as its open, high, low and close.
  const twins = near.filter((y) => isSame(x, y));
  if (twins.length >= 3) return { members: [x, ...twins], closes: [x] };
  const earlier = near.filter((y) => opens(y, x));
  if (earlier.length > 0 && !near.some((y) => opens(x, y))) {
    const rivals = near.filter((y) => !earlier.includes(y) && opens(earlier[0], y));
    return { members: [x, ...earlier, ...rivals], closes: findLatest([x, ...rivals], all), open: earlier[0] };
  }
  const low = near.find((y) => isRangeAlone(x, y));
  return low && { members: [x, low], closes: [], high: x, low };
}

/** The assets that have more than one column. */
export function findAssets(sample: Sample): Asset[] {
  const { traces, times } = sample;
  const prices = traces.filter((trace) => moveOf(trace) > 0 && !isVolumeLike(trace));
  const near = findNear(prices, times);
  const assets: Asset[] = [];
  const isFree = (trace: Trace): boolean => !assets.some(({ members }) => members.includes(trace));
  const bars = prices.flatMap((x) => findBar(x, near.get(x) ?? []) ?? []).sort(byMerit);
  for (const bar of bars)
    if ([bar.high, bar.low, ...bar.inside].every(isFree)) assets.push(fromBar(bar, sample));
  const hasBars = assets.length > 0;
  for (const x of hasBars ? [] : prices) {
    const asset = isFree(x) && withoutBar(x, (near.get(x) ?? []).filter(isFree), traces);
    if (asset) assets.push(asset);
  }
  // Attach the other columns of the same asset: its previous close, its adjusted close, or a whole second set of
  // open, high, low and close in other units.
  for (const asset of [...assets]) {
    if (!assets.includes(asset) || asset.closes.length !== 1) continue;
    const [close] = asset.closes;
    const others = assets.length > 4 ? (near.get(close) ?? []) : prices;
    asset.adjusted = others.find((x) => x !== close && isAdjustedFrom(x, close, times));
    const twin = assets.find(
      (other) => other !== asset && other.closes.some((x) => others.includes(x) && isScaledCopy(x, close)),
    );
    if (twin && isAdjustedFrom(close, twin.closes[0], times)) continue;
    if (twin) {
      assets.splice(assets.indexOf(twin), 1);
      asset.members.push(...twin.members);
      if (!asset.adjusted) asset.closes.push(...twin.closes);
    }
    asset.members.push(
      ...others.filter(
        (x) => isFree(x) && (x === asset.adjusted || (hasFreshGap(x, close) && opens(x, close))),
      ),
    );
  }
  // In a short table of many assets, two can pass for an open and a close, or for a high and a low, by chance.
  // Only groups of four or more columns are trusted there.
  const isCrowded = !hasBars && times.length < 100 && prices.some((x) => isFree(x) && !isSigned(x));
  return isCrowded ? assets.filter(({ members }) => members.length > 3) : assets;
}
