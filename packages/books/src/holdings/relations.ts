// Finds the columns for which quantity × price × multiplier × rate = value, whatever they are called.
import { type DecimalMark, type Row, splitNumber } from '@tailrisk/series/internal';
import { groups, max, sort, sum } from 'd3-array';
import { type BookColumn, numberAt, spread } from './profile.js';

export interface Relation {
  quantity: BookColumn;
  price: BookColumn;
  value: BookColumn;
  /**
   * A further column that multiplies or divides the product: an exchange rate, or a multiplier with an unknown header.
   */
  factor?: BookColumn;
  /** The number of sampled rows on which the relation holds. */
  count: number;
  /** Whether the relation holds on some row with no scale or further factor. */
  isExact: boolean;
}

const SAMPLE_ROWS = 24;
const MOST_COLUMNS = 24;
const MOST_READINGS = 6;
/**
 * Usual ratios of value to quantity × price: 0.01 for a price per 100 of face value or in pence, and 100 for a
 * contract on 100 units.
 */
export const SCALES = [1, 0.01, 100];

/** Whether `product` equals `value` in size, allowing for the price and the value being rounded to cents. */
export function isProduct(product: number, price: number, value: number, tolerance = 2e-4): boolean {
  const size = Math.abs(value);
  const ofPrice = Number.isInteger(price) ? 0 : Math.min(0.02, 0.0051 / Math.abs(price));
  const ofValue = Number.isInteger(value) && size > 50 ? 0.51 : 0.0051;
  return Math.abs(Math.abs(product) - size) <= (tolerance + ofPrice) * size + ofValue;
}

type Figures = Map<BookColumn, number[]>;
type Triple = Pick<Relation, 'quantity' | 'price' | 'value'>;

/** The tolerance for a product with an exchange rate, since rates are often rounded to two decimals. */
export const RATE_TOLERANCE = 0.01;

function testTriple(
  triple: Triple,
  figures: Figures,
  multipliers: number[],
  factors: BookColumn[],
): Relation | [] {
  const [q, p, v] = [triple.quantity, triple.price, triple.value].map((column) => figures.get(column) ?? []);
  // Rows with a price of 1 are skipped, because any two equal columns would fit them.
  const rows = q.flatMap((_, i) => (q[i] * p[i] * v[i] && p[i] !== 1 ? i : []));
  const holds = (i: number, factor: number, tolerance?: number): boolean =>
    isProduct(q[i] * p[i] * (multipliers[i] || 1) * factor, p[i], v[i], tolerance);
  const exact = rows.filter((i) => holds(i, 1)).length;
  const isWorded = triple.price.role === 'price' && triple.value.role === 'value';
  const scaled = exact > 0 || isWorded ? SCALES : [];
  const rest = rows.filter((i) => !scaled.some((scale) => holds(i, scale)));
  let best: Relation = { ...triple, count: rows.length - rest.length, isExact: exact > 0 };
  for (const factor of rest.length > 0 ? factors : []) {
    if (Object.values(triple).includes(factor)) continue;
    const x = figures.get(factor) ?? [];
    const fits = (i: number): boolean => holds(i, x[i], RATE_TOLERANCE) || holds(i, 1 / x[i], RATE_TOLERANCE);
    const count = rows.length - rest.length + rest.filter(fits).length;
    const isLikely = factor.role === 'rate' || exact > 0 || rows.length > 2;
    if (isLikely && count === rows.length && count > best.count) best = { ...best, factor, count };
  }
  // Without a column of rates, the lines in one foreign currency still share one ratio of value to quantity × price.
  const ratioOf = (i: number): number => Math.abs(v[i] / (q[i] * p[i]));
  const isShared = (i: number): boolean =>
    rest.some((j) => q[j] !== q[i] && p[j] !== p[i] && Math.abs(ratioOf(j) / ratioOf(i) - 1) < 2e-4);
  if (!best.factor && (exact > 0 || rows.length > 2)) best.count += 0.9 * rest.filter(isShared).length;
  return best.count > 0 && (isWorded || 3 * best.count >= rows.length) ? best : [];
}

/**
 * Whether subtracting another column from this one gives a third.
 * That marks the current figure: value - cost = gain, and closing - opening = change.
 */
function isMinuend(column: BookColumn, figures: Figures): boolean {
  const own = figures.get(column) ?? [];
  const others = [...figures].flatMap(([other, values]) =>
    other !== column && values.some(Boolean) ? [values] : [],
  );
  const isSum = (a: number[], b: number[]): boolean =>
    own.every((x, i) => !(Math.abs(a[i] + b[i] - x) > 0.011));
  return others.some((a, i) => others.slice(0, i).some((b) => isSum(a, b)));
}

const hasUnit = ({ cells }: BookColumn, pattern: RegExp): boolean =>
  cells.some((cell) => pattern.test(splitNumber(cell)?.unit ?? ''));

/** Whether a column adds up to 100 or to 1. Such weights are proportional to the values, and could pass for them. */
const isWeight = (column: BookColumn, rows: Row[], decimal?: DecimalMark): boolean =>
  [1, 100].some((whole) => Math.abs(sum(rows, (row) => numberAt(row, column, decimal)) / whole - 1) < 0.005);

/**
 * The relations that fit best, the likeliest first, one for each pair of a quantity and a price.
 * There are several only if neither the headers nor the figures say which column is the quantity.
 */
export function findRelations(
  columns: BookColumn[],
  sample: Row[],
  decimal: DecimalMark | undefined,
): Relation[] {
  const rows = spread(sample, SAMPLE_ROWS);
  const read = (column: BookColumn | undefined): number[] =>
    rows.map((row) => numberAt(row, column, decimal));
  const numeric = sort(
    columns.filter((column) => column.holds === 'numbers' && !hasUnit(column, /%/)),
    ({ role }) => role === undefined || role === 'aside',
  ).slice(0, MOST_COLUMNS);
  const figures: Figures = new Map(numeric.map((column) => [column, read(column)]));
  const mayBe = (...roles: BookColumn['role'][]): BookColumn[] =>
    numeric.filter(({ role }) => role === undefined || roles.includes(role));
  const quantities = mayBe('quantity', 'size', 'face').filter(
    (column) => !hasUnit(column, /./) || column.role,
  );
  const prices = mayBe('price').filter((column) => !figures.get(column)?.some((x) => x < 0));
  const values = mayBe('value', 'notional').filter(
    (column) => column.role ?? !isWeight(column, sample, decimal),
  );
  const multipliers = read(columns.find(({ role }) => role === 'multiplier'));
  const found = quantities.flatMap((quantity) =>
    prices.flatMap((price) =>
      values.flatMap((value) =>
        new Set([quantity, price, value]).size < 3
          ? []
          : testTriple({ quantity, price, value }, figures, multipliers, mayBe('rate')),
      ),
    ),
  );
  // If a header names the quantity, another column can replace it only when both the price and the value are named.
  const isQuantityNamed = numeric.some(({ role }) => role === 'quantity');
  const wordsOf = ({ quantity, price, value }: Relation): number =>
    (quantity.role === 'size' ? 1 : quantity.role ? 3 : 0) + (price.role ? 2 : 0) + (value.role ? 2 : 0);
  const allowed = found.filter(
    (each) =>
      (!isQuantityNamed || wordsOf(each) >= 3) &&
      // Value × rate = converted value fits too. So with an unnamed quantity, a relation is dropped if its
      // quantity or its price is the value of another relation.
      (each.quantity.role ??
        ![each.quantity, each.price].some((one) =>
          found.some((other) => other.value === one && other.count >= each.count && !other.factor),
        )),
  );
  const [mostWords, most] = [max(allowed, wordsOf) ?? 0, max(allowed, ({ count }) => count) ?? 0];
  const likely = allowed.filter(
    (each) => wordsOf(each) === mostWords && (mostWords > 0 || 2 * each.count > most),
  );
  const best = likely.some(({ isExact }) => isExact) ? likely.filter(({ isExact }) => isExact) : likely;
  const minuends = new Set(numeric.filter((column) => best.length > 1 && isMinuend(column, figures)));
  const ranked = sort(
    best,
    // The real quantity pairs with the most prices, since it is also a factor of the cost and of the day's gain.
    ({ quantity }) =>
      -new Set(best.filter((each) => each.quantity === quantity).map(({ price }) => price)).size,
    ({ quantity }) => figures.get(quantity)?.some((x) => x % 1),
    ({ value }) => value.role === 'notional',
    ({ value }) => !minuends.has(value),
    // The value column has more filled cells than the cost column, since cash and totals have a value but no cost.
    ({ value }) => -value.cells.length,
    ({ count }) => -count,
    ({ factor }) => factor !== undefined,
    ({ quantity }) => !minuends.has(quantity),
    ({ quantity, price }) => Math.abs(quantity.index - price.index) > 1 && mostWords === 0,
    // A quantity usually comes before its price. Of two quantities, the later wins: the opening one comes first.
    ({ quantity, price }) => quantity.index > price.index && mostWords === 0,
    ({ quantity }) => -quantity.index,
  );
  const readings = groups(ranked, ({ quantity, price }) => `${quantity.index} ${price.index}`).map(
    ([, [first]]) => first,
  );
  const isSettled = readings.every(({ quantity }) => quantity === readings[0].quantity);
  return readings.slice(0, isSettled && readings.at(0)?.price.role ? 1 : MOST_READINGS);
}
