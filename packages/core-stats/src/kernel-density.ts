import { scalars, withDependence } from '@tailrisk/kernel/internal';
import { createDistribution, type Distribution } from './distribution.js';
import { meanOf, varianceOf } from './moments.js';
import { quantileOfSorted } from './quantile.js';
import { normals, uniforms } from './random.js';
import { checkAbove, checkChoice, checkOptions, checkWithin, toSample, toVaryingSample } from './validate.js';

/**
 * `silverman`: 0.9·min(sd, IQR/1.34)·n^(-1/5), as R's `bw.nrd0`. `scott`: sd·n^(-1/5), as SciPy's `gaussian_kde`.
 * A number is the kernel's standard deviation.
 */
export type Bandwidth = 'silverman' | 'scott' | number;

export interface KernelDensity extends Distribution {
  readonly bandwidth: number;
  /** `pdf`, `cdf`, `quantile` and `upperQuantile` at many places in one call, which is far quicker. */
  pdfs: (x: ArrayLike<number>) => Float64Array;
  cdfs: (x: ArrayLike<number>) => Float64Array;
  quantiles: (p: ArrayLike<number>) => Float64Array;
  upperQuantiles: (p: ArrayLike<number>) => Float64Array;
}

function chooseBandwidth(sorted: Float64Array, rule: Bandwidth): number {
  if (typeof rule === 'number') return checkAbove(rule, 'bandwidth');
  const sd = Math.sqrt(varianceOf(toVaryingSample(sorted, 'x')));
  const robust = (quantileOfSorted(sorted, 0.75) - quantileOfSorted(sorted, 0.25)) / 1.34;
  const spread =
    checkChoice(rule, 'bandwidth', ['silverman', 'scott']) === 'scott'
      ? sd
      : 0.9 * Math.min(sd, robust || sd);
  return spread * sorted.length ** -0.2;
}

type Job = 'densityLogPdf' | 'densityCdf' | 'densityQuantile';

/**
 * Evaluates the density, CDF or quantile in WebAssembly, for ascending points measured in bandwidths.
 * The results are accurate in the lower tail.
 */
function createEvaluator(points: Float64Array): (job: Job, values: ArrayLike<number>) => Float64Array {
  let boxes: { table: Float64Array; count: number } | undefined;
  return (job, values) =>
    withDependence((scope) => {
      const address = scope.copyIn(points);
      if (!boxes) {
        const count = scope.call.densityBoxCount(address, points.length);
        const length = scope.call.densityTableLength(count);
        const table = scope.reserve(length);
        scope.call.densityBuild(address, points.length, table, count);
        boxes = { table: scope.copyOut(table, length), count };
      }
      const results = scope.copyIn(values);
      scope.call[job](address, points.length, scope.copyIn(boxes.table), boxes.count, results, values.length);
      return scope.copyOut(results, values.length);
    });
}

/** E[X; X <= z] for unit kernels on the points. */
function partialMean(points: Float64Array, z: number): number {
  const { normalCdf } = scalars();
  return meanOf(
    points.map(
      (point) => point * normalCdf(z - point) - Math.exp(-0.5 * (z - point) ** 2) / Math.sqrt(2 * Math.PI),
    ),
  );
}

/**
 * A Gaussian kernel density estimate, as a whole `Distribution`. The default bandwidth is Silverman's.
 * Evaluation at m places takes time in proportion to n + m, and is exact to rounding error.
 * @example kernelDensity(returns).pdfs([-1, 0, 1]);
 */
export function kernelDensity(x: ArrayLike<number>, options: { bandwidth?: Bandwidth } = {}): KernelDensity {
  const sorted = toSample(x, 'x').toSorted();
  const bandwidth = chooseBandwidth(sorted, checkOptions(options, ['bandwidth']).bandwidth ?? 'silverman');
  const mean = meanOf(sorted);
  const center = sorted[sorted.length >> 1];
  const toPoint = (value: number): number => Math.max(-1e150, Math.min(1e150, (value - center) / bandwidth));
  const points = sorted.map(toPoint);
  const mirrored = points.map((point) => -point).reverse();
  const [lower, upper] = [createEvaluator(points), createEvaluator(mirrored)];

  /**
   * Quantiles in bandwidths, with p counted from the side of `near`.
   * A p above 0.5 is solved from the other side, by `far`, so that both tails are accurate.
   */
  const invert = (ps: ArrayLike<number>, near: typeof lower, far: typeof lower): Float64Array => {
    const all = toSample(ps, 'p', 0).map((p) => checkWithin(p, 'p', 0, 1));
    const fromNear = near(
      'densityQuantile',
      all.filter((p) => p > 0 && p <= 0.5),
    );
    const fromFar = far(
      'densityQuantile',
      all.filter((p) => p > 0.5 && p < 1).map((p) => 1 - p),
    );
    let [i, j] = [0, 0];
    return all.map((p) =>
      p === 0 ? -Infinity : p === 1 ? Infinity : p <= 0.5 ? fromNear[i++] : -fromFar[j++],
    );
  };
  const quantiles = (p: ArrayLike<number>): Float64Array =>
    invert(p, lower, upper).map((z) => center + bandwidth * z);
  const upperQuantiles = (p: ArrayLike<number>): Float64Array =>
    invert(p, upper, lower).map((z) => center - bandwidth * z);

  const offset = toPoint(mean);
  let [m2, m3, m4] = [0, 0, 0];
  for (let i = 0; i < points.length; i++) {
    const d = points[i] - offset;
    m2 += (d * d) / points.length;
    m3 += (d * d * d) / points.length;
    m4 += (d * d * d * d) / points.length;
  }
  const law = createDistribution({
    name: 'kernel-density',
    mean,
    variance: (m2 + 1) * bandwidth ** 2,
    skewness: m3 / (m2 + 1) ** 1.5,
    kurtosis: (m4 + 6 * m2 + 3) / (m2 + 1) ** 2,
    logPdf: (value) => lower('densityLogPdf', [toPoint(value)])[0] - Math.log(bandwidth),
    cdf: (value) => lower('densityCdf', [toPoint(value)])[0],
    survival: (value) => upper('densityCdf', [-toPoint(value)])[0],
    quantile: (p) => quantiles([p])[0],
    upperQuantile: (p) => upperQuantiles([p])[0],
    lowerTailMean: (p) => center + (bandwidth * partialMean(points, invert([p], lower, upper)[0])) / p,
    upperTailMean: (p) => center - (bandwidth * partialMean(mirrored, invert([p], upper, lower)[0])) / p,
    draw(count, seed) {
      const noise = normals(count, seed, 1);
      return uniforms(count, seed).map(
        (u, i) => sorted[Math.floor(u * sorted.length)] + bandwidth * noise[i],
      );
    },
  });
  return {
    ...law,
    bandwidth,
    pdfs: (places) =>
      lower('densityLogPdf', toSample(places, 'x', 0).map(toPoint)).map((log) => Math.exp(log) / bandwidth),
    cdfs: (places) => lower('densityCdf', toSample(places, 'x', 0).map(toPoint)),
    quantiles,
    upperQuantiles,
  };
}
