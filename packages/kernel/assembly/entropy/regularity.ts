import { Doubles } from '../arrays/doubles';
import { Ints } from '../arrays/ints';
import { sortedOrder } from '../arrays/sort';
import { sum, sumOfLogs } from '../arrays/vector';
import { MatchCounter } from './matches';
import { blockSize, Narrow, Wide } from './rank-sets';

/** Pincus's Φ: the mean log share of templates that match. The starts too late for a template count as ln 1. */
function phi<Width>(counter: MatchCounter<Width>, counts: Doubles, templates: i32): f64 {
  for (let i = templates; i < counter.n; i++) counts[counter.ranks[i]] = 1;
  return sumOfLogs(counts, counter.n) / templates - Math.log(templates);
}

/** Keeps `order` sorted as the window x moves on from x - 1. */
function slide(order: Ints, x: Doubles, n: i32): void {
  let kept = 0;
  for (let rank = 0; rank < n; rank++) {
    const index = order[rank];
    order[kept] = index - 1;
    kept += i32(index > 0);
  }
  for (; kept > 0 && x[order[kept - 1]] > x[n - 1]; kept--) order[kept] = order[kept - 1];
  order[kept] = n - 1;
}

/** ApEn = Φ(m) - Φ(m + 1) on `count` windows of n values, `step` apart. `results` holds their tolerances on entry. */
export function approximateEntropies(
  x: Doubles,
  n: i32,
  m: i32,
  count: i32,
  step: i32,
  results: Doubles,
): void {
  if (n <= blockSize<Narrow>()) slideCounter<Narrow>(new MatchCounter<Narrow>(n, m), x, count, step, results);
  else slideCounter<Wide>(new MatchCounter<Wide>(n, m), x, count, step, results);
}

function slideCounter<Width>(
  counter: MatchCounter<Width>,
  x: Doubles,
  count: i32,
  step: i32,
  results: Doubles,
): void {
  const n = counter.n;
  const m = counter.m;
  const order = sortedOrder(x, n);
  for (let w = 0; w < count; w++) {
    for (let move = w > 0 ? step : 0; move > 0; move--) {
      x = x.from(1);
      slide(order, x, n);
    }
    counter.count(x, order, results[w]);
    results[w] = phi<Width>(counter, counter.short, n - m + 1) - phi<Width>(counter, counter.long, n - m);
  }
}

/** Writes Richman and Moorman's B and A: ordered pairs of the first n - m templates that match for m and m + 1 values. */
export function countMatchingPairs(x: Doubles, n: i32, m: i32, tolerance: f64, out: Doubles): void {
  const counter = new MatchCounter<Wide>(n, m);
  const templates = n - m;
  counter.count(x, sortedOrder(x, n), tolerance);
  // The last short template has no long form, so its matches are taken out, both ways round.
  out[0] = sum(counter.short, n) - templates - (2 * counter.short[counter.ranks[templates]] - 1);
  out[1] = sum(counter.long, n) - templates;
}
