/**
 * A root of `f` between two points where its signs differ, to full precision, by Chandrupatla's method:
 * inverse quadratic interpolation where that is safe, bisection elsewhere.
 */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 0): number {
  let [a, b] = [low, high];
  let [fa, fb] = [f(a), f(b)];
  let c: number, fc: number;
  let t = 0.5;
  if (fa === 0 || fb === 0) return fa === 0 ? a : b;
  for (let i = 0; i < 300; i++) {
    const x = a + t * (b - a);
    const fx = f(x);
    if (Math.sign(fx) === Math.sign(fa)) [c, fc] = [a, fa];
    else [c, fc, b, fb] = [b, fb, a, fa];
    [a, fa] = [x, fx];
    const margin = (Number.EPSILON * Math.abs(a) + tolerance) / Math.abs(b - a);
    if (fa === 0 || !(margin < 0.5)) break;
    const position = (a - b) / (c - b);
    const height = (fa - fb) / (fc - fb);
    const isSmooth = height ** 2 < position && (1 - height) ** 2 < 1 - position;
    t = isSmooth
      ? (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
      : 0.5;
    t = Math.min(1 - margin, Math.max(margin, t));
  }
  return Math.abs(fa) <= Math.abs(fb) ? a : b;
}

/** The root of an increasing function, searched outward from `start`. Infinite if there is none that way. */
export function findRootFrom(f: (x: number) => number, start: number, step: number): number {
  const direction = f(start) > 0 ? -1 : 1;
  const tolerance = 1e-17 * step;
  for (let near = start; ; step *= 3) {
    const far = near + direction * step;
    if (!Number.isFinite(far)) return far;
    if (direction * f(far) >= 0) return findRoot(f, near, far, tolerance);
    near = far;
  }
}
