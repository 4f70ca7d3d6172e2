import { Doubles } from './arrays/doubles';

const GOLDEN_GAMMA: u64 = 0x9e3779b97f4a7c15;

/** SplitMix64's output function. */
function mix(value: u64): u64 {
  value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
  value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
  return value ^ (value >> 31);
}

// Marsaglia and Tsang's ziggurat: 256 layers of equal area under exp(-x²/2).
const LAYERS = 256;
const TAIL_START: f64 = 3.654152885361009;
const LAYER_AREA: f64 = 0.004928673233974658;
const EDGES = memory.data((LAYERS + 1) * 8, 8);
/** Each edge over 2^52, which turns 53 random bits into a place in the layer. */
const UNITS = memory.data(LAYERS * 8, 8);
/** The bell's height at each edge. */
const HEIGHTS = memory.data((LAYERS + 1) * 8, 8);

function bell(x: f64): f64 {
  return Math.exp(-0.5 * x * x);
}

function buildZiggurat(edges: Doubles): void {
  edges[0] = LAYER_AREA / bell(TAIL_START);
  edges[1] = TAIL_START;
  for (let i = 2; i < LAYERS; i++) {
    edges[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / edges[i - 1] + bell(edges[i - 1])));
  }
  const heights = changetype<Doubles>(HEIGHTS);
  for (let i = 0; i <= LAYERS; i++) heights[i] = bell(edges[i]);
  const units = changetype<Doubles>(UNITS);
  for (let i = 0; i < LAYERS; i++) units[i] = f64.EPSILON * edges[i];
}

/** xoshiro256++. Each (seed, stream) is its own sequence, so work can be split without changing results. */
export class Random {
  private s0: u64 = 0;
  private s1: u64 = 0;
  private s2: u64 = 0;
  private s3: u64 = 0;

  constructor(seed: f64, stream: f64) {
    const edges = changetype<Doubles>(EDGES);
    if (edges[0] == 0) buildZiggurat(edges);
    this.restart(seed, stream);
  }

  restart(seed: f64, stream: f64): void {
    const key = mix(mix(u64(i64(seed)) + GOLDEN_GAMMA) + u64(stream));
    this.s0 = mix(key + GOLDEN_GAMMA);
    this.s1 = mix(key + 2 * GOLDEN_GAMMA);
    this.s2 = mix(key + 3 * GOLDEN_GAMMA);
    this.s3 = mix(key + 4 * GOLDEN_GAMMA);
  }

  @inline
  bits(): u64 {
    const result = rotl<u64>(this.s0 + this.s3, 23) + this.s0;
    const shifted = this.s1 << 17;
    const s2 = this.s2 ^ this.s0;
    const s3 = this.s3 ^ this.s1;
    this.s1 ^= s2;
    this.s0 ^= s3;
    this.s2 = s2 ^ shifted;
    this.s3 = rotl<u64>(s3, 45);
    return result;
  }

  /** Uniform on (0, 1); never 0 or 1. Random bits fill the fraction of a number in [1, 2). */
  @inline
  uniform(): f64 {
    return reinterpret<f64>((this.bits() >> 12) | reinterpret<u64>(1.0)) - (1 - f64.EPSILON / 2);
  }

  @inline
  normal(): f64 {
    const edges = changetype<Doubles>(EDGES);
    let x: f64;
    do {
      const bits = this.bits();
      const layer = i32(bits) & (LAYERS - 1);
      x = f64(i64(bits) >> 11) * load<f64>(8 * layer, UNITS);
      if (Math.abs(x) < edges[layer + 1]) break;
      x = this.normalAtEdge(x, layer);
    } while (isNaN(x));
    return x;
  }

  /** The same values as n calls of `normal`, with the generator's state held in registers between the rare slow draws. */
  fillNormals(out: Doubles, n: i32): void {
    for (let i = 0; i < n;) {
      let s0 = this.s0;
      let s1 = this.s1;
      let s2 = this.s2;
      let s3 = this.s3;
      let layer: i32;
      let x: f64;
      do {
        const bits = rotl<u64>(s0 + s3, 23) + s0;
        const shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = rotl<u64>(s3, 45);
        layer = i32(bits) & (LAYERS - 1);
        x = f64(i64(bits) >> 11) * load<f64>(8 * layer, UNITS);
        out[i] = x;
      } while (Math.abs(x) < load<f64>(8 * layer, EDGES + 8) && ++i < n);
      this.s0 = s0;
      this.s1 = s1;
      this.s2 = s2;
      this.s3 = s3;
      if (i == n) return;
      out[i] = this.normalAtEdge(x, layer);
      if (!isNaN(out[i])) i++;
    }
  }

  /** The 1% of draws that land in a layer's wedge or in the tail. NaN rejects the draw. */
  private normalAtEdge(x: f64, layer: i32): f64 {
    if (layer == 0) {
      let beyond = this.exponential() / TAIL_START;
      while (2 * this.exponential() < beyond * beyond) beyond = this.exponential() / TAIL_START;
      return copysign<f64>(TAIL_START + beyond, x);
    }
    const heights = changetype<Doubles>(HEIGHTS);
    const floor = heights[layer];
    return floor + this.uniform() * (heights[layer + 1] - floor) < bell(x) ? x : NaN;
  }

  exponential(): f64 {
    return -Math.log(this.uniform());
  }

  /** Gamma with unit scale, by Marsaglia and Tsang (2000). */
  gamma(shape: f64): f64 {
    if (shape < 1) return this.gamma(shape + 1) * Math.exp(-this.exponential() / shape);
    const d = shape - 1.0 / 3;
    const c = 1 / Math.sqrt(9 * d);
    while (true) {
      const z = this.normal();
      const root = 1 + c * z;
      if (root <= 0) continue;
      const v = root * root * root;
      const u = this.uniform();
      if (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < 0.5 * z * z + d * (1 - v + Math.log(v)))
        return d * v;
    }
  }
}

export function fillUniform(out: Doubles, n: i32, seed: f64, stream: f64): void {
  const random = new Random(seed, stream);
  for (let i = 0; i < n; i++) out[i] = random.uniform();
}

export function fillNormal(out: Doubles, n: i32, seed: f64, stream: f64): void {
  new Random(seed, stream).fillNormals(out, n);
}
