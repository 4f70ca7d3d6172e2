import type { Likelihood } from './likelihood.js';
import { invert, meanProduct, symmetric } from './matrices.js';
import type { Peak } from './search.js';
import type { DccParams } from './types.js';

type Name = keyof DccParams;

/** The step for derivatives, as a share of the distance to the bound: a + b + δ·g = 1, or nu = 2. */
const STEP = 1e-3;

/**
 * Sandwich standard errors: the square roots of the diagonal of H⁻¹·S'S·H⁻¹, with H the Hessian and S the daily
 * scores. The formula holds for a composite likelihood too.
 */
export function sandwichErrors(
  likelihood: Likelihood,
  { params, pinned }: Peak,
  fallWeight: number,
): DccParams<number | null> | null {
  const { a, b, g = 0, nu = 0 } = params;
  const names = Object.keys(params) as Name[];
  const free = names.filter((name) => !pinned.includes(name));
  const room = 1 - a - b - fallWeight * g;
  const steps = free.map((name) => STEP * { a: room, b: room, g: room / fallWeight, nu: nu - 2 }[name]);
  const shift = (from: DccParams, i: number, sign: number): DccParams => ({
    ...from,
    [free[i]]: (from[free[i]] ?? 0) + sign * steps[i],
  });
  const inverse = invert(
    symmetric(free.length, (i, j) => {
      const at = (first: number, second: number): number =>
        likelihood.total(shift(shift(params, i, first), j, second));
      return (at(1, -1) + at(-1, 1) - at(1, 1) - at(-1, -1)) / (4 * steps[i] * steps[j]);
    }),
  );
  if (!inverse) return null;
  const scores = steps.map((step, i) => {
    const below = likelihood.daily(shift(params, i, -1));
    return likelihood.daily(shift(params, i, 1)).map((above, t) => (above - below[t]) / (2 * step));
  });
  const errors = inverse.map((row) => {
    const influence = scores[0].map((_, t) =>
      row.reduce((total, entry, j) => total + entry * scores[j][t], 0),
    );
    return Math.sqrt(influence.length * meanProduct(influence, influence));
  });
  if (!errors.every(Number.isFinite)) return null;
  const result: DccParams<number | null> = { ...params };
  for (const name of names) result[name] = free.includes(name) ? errors[free.indexOf(name)] : null;
  return result;
}
