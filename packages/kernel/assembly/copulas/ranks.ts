import { Doubles } from '../arrays/doubles';
import { Ints } from '../arrays/ints';
import { sortedOrder } from '../arrays/sort';

/** The end of the run of equal values that starts at a place in the order. */
function endOfRun(values: Doubles, order: Ints, start: i32, n: i32): i32 {
  let end = start + 1;
  while (end < n && values[order[end]] == values[order[start]]) end++;
  return end;
}

/** Replaces the values by their ranks from 1, with ties sharing the mean of theirs. Returns how many differ. */
export function takeMidRanks(values: Doubles, n: i32): i32 {
  const order = sortedOrder(values, n);
  let distinct = 0;
  for (let start = 0; start < n; distinct++) {
    const end = endOfRun(values, order, start, n);
    const rank = (f64(start) + 1 + f64(end)) / 2;
    for (; start < end; start++) values[order[start]] = rank;
  }
  return distinct;
}

/** One variable's order, each row's place among its distinct values, and the pairs of rows that are not tied. */
class Ordering {
  readonly order: Ints;
  readonly places: Ints;
  untied: f64;

  constructor(values: Doubles, n: i32) {
    this.order = sortedOrder(values, n);
    this.places = Ints.create(n);
    this.untied = (f64(n) * f64(n - 1)) / 2;
    for (let start = 0, place = 1; start < n; place++) {
      const end = endOfRun(values, this.order, start, n);
      this.untied -= (f64(end - start) * f64(end - start - 1)) / 2;
      for (; start < end; start++) this.places[this.order[start]] = place;
    }
  }
}

/** Concordant less discordant pairs. A Fenwick tree counts the rows so far that are below each y. */
function countAgreement(x: Ordering, y: Ordering, n: i32, tree: Ints, equals: Ints): f64 {
  tree.clear(n + 1);
  equals.clear(n + 1);
  const order = x.order;
  const ofX = x.places;
  const ofY = y.places;
  let total: i64 = 0;
  for (let i = 0, entered = 0; i < n; i++) {
    // Rows that tie in x enter together, after all of them have been counted.
    for (; ofX[order[entered]] < ofX[order[i]]; entered++) {
      const place = ofY[order[entered]];
      equals[place]++;
      for (let node = place; node <= n; node += node & -node) tree[node]++;
    }
    const own = ofY[order[i]];
    let below = 0;
    for (let node = own - 1; node > 0; node &= node - 1) below += tree[node];
    total += below - (entered - below - equals[own]);
  }
  return f64(total);
}

/** Kendall's tau-b of every two columns, in the order (1, 0), (2, 0), (2, 1) and so on. */
export function kendallTaus(columns: Doubles, dimension: i32, n: i32, stride: i32, out: Doubles): void {
  const orderings = new StaticArray<Ordering>(dimension);
  const tree = Ints.create(n + 1);
  const equals = Ints.create(n + 1);
  for (let i = 0, k = 0; i < dimension; i++) {
    const x = new Ordering(columns.from(i * stride), n);
    orderings[i] = x;
    for (let j = 0; j < i; j++)
      out[k++] = countAgreement(x, orderings[j], n, tree, equals) / Math.sqrt(x.untied * orderings[j].untied);
  }
}
