const INTERVALS = 32;
const TOLERANCE = 1e-12;
/** Bounds the work on an integrand that is too noisy for the tolerance. */
const MAX_PANELS = 600;

let rule: { nodes: number[]; fine: number[]; coarse: number[] } | undefined;

/** Clenshaw and Curtis's weights on [0, 1], for nodes at (1 - cos(πk/n))/2. */
function weights(n: number): number[] {
  return Array.from({ length: n + 1 }, (_, k) => {
    let total = 1;
    for (let j = 1; j <= n / 2; j++)
      total -= ((2 * j === n ? 1 : 2) * Math.cos((2 * j * k * Math.PI) / n)) / (4 * j * j - 1);
    return total / (k % n === 0 ? 2 * n : n);
  });
}

interface Panel {
  low: number;
  high: number;
  value: number;
  error: number;
}

function measure(f: (x: number) => number, low: number, high: number): Panel {
  rule ??= {
    nodes: Array.from({ length: INTERVALS + 1 }, (_, k) => Math.sin((k * Math.PI) / (2 * INTERVALS)) ** 2),
    fine: weights(INTERVALS),
    coarse: weights(INTERVALS / 2),
  };
  let fine = 0;
  let coarse = 0;
  for (let k = 0; k <= INTERVALS; k++) {
    const height = f(k === INTERVALS ? high : low + (high - low) * rule.nodes[k]);
    fine += rule.fine[k] * height;
    if (k % 2 === 0) coarse += rule.coarse[k / 2] * height;
  }
  return { low, high, value: fine * (high - low), error: Math.abs((fine - coarse) * (high - low)) };
}

/**
 * ∫ f from a to b, to 1e-12 of the result plus `beside`, by halving the worst panel. The rule includes each
 * panel's ends, so it finds kinks and jumps; `f` must be finite there.
 */
export function integrate(f: (x: number) => number, a: number, b: number, beside = 0): number {
  const panels = [measure(f, a, b)];
  for (;;) {
    let total = 0;
    let worst = 0;
    panels.forEach(({ value, error }, i) => {
      total += value;
      if (error > panels[worst].error) worst = i;
    });
    const { low, high, error } = panels[worst];
    if (!(error > TOLERANCE * (Math.abs(total) + beside)) || panels.length >= MAX_PANELS) return total;
    panels[worst] = measure(f, low, (low + high) / 2);
    panels.push(measure(f, (low + high) / 2, high));
  }
}

/**
 * ∫ f from 0 to ∞ for an f >= 0 that starts to matter within about `scale` of 0. Panels grow geometrically,
 * so a power tail becomes a geometric series, which is summed in closed form or found to be Infinity.
 */
export function integrateToInfinity(f: (x: number) => number, scale: number): number {
  const stretched = (y: number): number => f(scale * Math.expm1(y)) * scale * Math.exp(y);
  let total = 0;
  let [last, lastRatio] = [NaN, NaN];
  for (let y = 0; y < 300; y++) {
    const panel = integrate(stretched, y, y + 1, total);
    total += panel;
    if (!(panel > 1e-17 * total)) return total;
    const ratio = panel / last;
    if (Math.abs(ratio - lastRatio) < 1e-10)
      return ratio < 1 - 1e-9 ? total + (panel * ratio) / (1 - ratio) : Infinity;
    [last, lastRatio] = [panel, ratio];
  }
  return Infinity;
}
