import type { Formulas } from './families/family.js';
import { flip } from './flip.js';
import type { Rotation } from './types.js';

export const ROTATIONS: readonly Rotation[] = [0, 90, 180, 270];

/** Which of the two variables a rotation turns into 1 - u. */
export function flipsOf(rotation: Rotation): [first: boolean, second: boolean] {
  return [rotation === 90 || rotation === 180, rotation >= 180];
}

export function rotate(base: Formulas, rotation: Rotation): Formulas {
  if (rotation === 0) return base;
  const [flipsFirst, flipsSecond] = flipsOf(rotation);
  const first = (u: number): number => (flipsFirst ? flip(u) : u);
  const second = (v: number): number => (flipsSecond ? flip(v) : v);
  return {
    cdf(point) {
      const [u, v] = [point[0], point[1]];
      const corner = base.cdf([first(u), second(v)]);
      return Math.max(0, rotation === 180 ? u + v - 1 + corner : (flipsFirst ? v : u) - corner);
    },
    logPdf: (point) => base.logPdf([first(point[0]), second(point[1])]),
    conditionalCdf: (v, u) => second(base.conditionalCdf(second(v), first(u))),
    conditionalQuantile: (p, u) => second(base.conditionalQuantile(second(p), first(u))),
    kendallTau: () => (rotation === 180 ? base.kendallTau() : 0 - base.kendallTau()),
    tailDependence() {
      const { lower, upper } = base.tailDependence();
      return rotation === 180 ? { lower: upper, upper: lower } : { lower: 0, upper: 0 };
    },
  };
}
