import {
  checkChoice,
  checkOptions,
  checkSameLength,
  checkWithin,
  invalidArgument,
  isObject,
  refusal,
  toSample,
} from '@tailrisk/core-stats/checks';
import { type Lane, type Lanes, withLanes } from './engine/lanes.js';

/** How a curve is quoted. Its yields are the factors `yield:NAME:TENOR`, such as `yield:USD:10y`. */
export interface CurveTerms {
  name: string;
  /**
   * `par`: tenors under a year are simple rates, and longer ones are the coupons of half-yearly bonds priced at par.
   * Interpolation is log-linear in the discount factors.
   * `zero`: the yields are continuously compounded, and are interpolated linearly.
   */
  kind: 'par' | 'zero';
  /** The tenors in years, in rising order. */
  tenors: readonly number[];
}

/**
 * Discount factors and zero yields for any time in years.
 * Beyond the last tenor, a par curve keeps its last forward rate, and a zero curve its last yield.
 */
export interface Curve {
  discount: (years: number) => number;
  /** Continuously compounded. */
  zeroYield: (years: number) => number;
}

type Shape = Pick<CurveTerms, 'kind' | 'tenors'>;

/** A tenor's name, such as 3m or 10y. */
export const nameTenor = (years: number): string =>
  years < 1 ? `${Number((12 * years).toFixed(2))}m` : `${Number(years.toFixed(2))}y`;

export const yieldsOf = ({ name, tenors }: CurveTerms): string[] =>
  tenors.map((years) => `yield:${name}:${nameTenor(years)}`);

export function checkCurve(curve: Shape): void {
  if (!isObject(curve)) throw invalidArgument('curve', 'an object with a kind and tenors', curve);
  const kind = checkChoice(curve.kind, 'kind', ['par', 'zero']);
  toSample(curve.tenors, 'tenors').forEach((years, i, all) => {
    if (!(years > (i > 0 ? all[i - 1] : 0) && years <= 100))
      throw invalidArgument(`tenors[${i}]`, 'a number of years up to 100, above the one before', years);
    if (kind === 'par' && years >= 1 && !Number.isInteger(2 * years))
      throw invalidArgument(`tenors[${i}]`, 'a whole number of half years', years);
  });
}

/**
 * Builds one node for each tenor. A node is the zero yield on a zero curve, and -ln(discount factor) on a par curve.
 */
export function buildNodes(lanes: Lanes, { kind, tenors }: Shape, yields: Lane[]): Lane[] {
  if (kind === 'zero') return yields;
  const annuities = lanes.zeros();
  let before = lanes.zeros();
  return tenors.map((years, i) => {
    const node = lanes.create();
    const from = i > 0 ? tenors[i - 1] : 0;
    lanes.call.bootstrapSegment(
      node.at,
      lanes.count,
      lanes.spread(yields[i]),
      before.at,
      annuities.at,
      from,
      years,
    );
    return (before = node);
  });
}

/** Interpolation weights for one time: -ln(discount factor) = ofLower·nodes[lower] + ofUpper·nodes[upper]. */
export interface Weights {
  lower: number;
  ofLower: number;
  upper: number;
  ofUpper: number;
}

export function weighNodes({ kind, tenors }: Shape, years: number): Weights {
  const last = tenors.length - 1;
  let upper = 0;
  while (upper < last && tenors[upper] < years) upper++;
  const lower = Math.max(0, upper - 1);
  const share = upper === 0 ? years / tenors[0] : (years - tenors[lower]) / (tenors[upper] - tenors[lower]);
  const within = Math.min(1, share);
  return kind === 'zero'
    ? { lower, ofLower: years * (1 - within), upper, ofUpper: years * within }
    : { lower, ofLower: upper === 0 ? 0 : 1 - share, upper, ofUpper: share };
}

/**
 * A curve from par or zero yields, as fractions. They may be negative.
 * @example createCurve({ kind: 'par', tenors: [0.5, 2, 10], yields: [0.051, 0.042, 0.036] }).discount(5);
 */
export function createCurve(quotes: Shape & { yields: ArrayLike<number> }): Curve {
  checkCurve(checkOptions(quotes, ['kind', 'tenors', 'yields']));
  const shape = { kind: quotes.kind, tenors: Array.from(quotes.tenors) };
  const yields = Array.from(toSample(quotes.yields, 'yields'), (each, i) =>
    checkWithin(each, `yields[${i}]`, -0.5, 1),
  );
  checkSameLength({ tenors: shape.tenors, yields });
  const nodes = withLanes(1, (lanes) => buildNodes(lanes, shape, yields).map((node) => lanes.read(node)[0]));
  const failed = nodes.findIndex((node) => !Number.isFinite(node));
  if (failed >= 0)
    throw refusal(
      'INVALID_NUMBER',
      `yields[${failed}]`,
      'is so far from the yields before it that no discount factor gives it.',
    );
  const exponentAt = (years: number): number => {
    const { lower, ofLower, upper, ofUpper } = weighNodes(shape, checkWithin(years, 'years', 0));
    return ofLower * nodes[lower] + ofUpper * nodes[upper];
  };
  return {
    discount: (years) => Math.exp(-exponentAt(years)),
    zeroYield: (years) =>
      years === 0 ? exponentAt(shape.tenors[0]) / shape.tenors[0] : exponentAt(years) / years,
  };
}
