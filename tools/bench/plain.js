// What the kernel buys: the same jobs as a careful programmer would write them in plain TypeScript, on typed arrays.
import { createCopula } from '@tailrisk/copulas';
import { kernelDensity, mean, standardDeviation } from '@tailrisk/core-stats';
import { approximateEntropy } from '@tailrisk/entropy';
import { fitGarch } from '@tailrisk/garch';
import { copyProcess, withModels } from '@tailrisk/kernel/internal';
import { difference, figure, measure, normals, printHeader, printRow, studyReturns } from './harness.js';

/** Sorts on the first coordinate, and compares each template with the run of those near it. */
function plainEntropy(x, tolerance) {
  const count = x.length - 1;
  const order = new Uint32Array(count).map((_, i) => i).sort((i, j) => x[i] - x[j]);
  const [a, b, c] = [0, 1, 2].map((lag) => Float64Array.from(order, (i) => x[i + lag] ?? Infinity));
  let [phi2, phi3] = [0, 0];
  for (let i = 0, low = 0; i < count; i++) {
    while (a[i] - a[low] > tolerance) low++;
    let [two, three] = [0, 0];
    for (let j = low; j < count && a[j] - a[i] <= tolerance; j++) {
      const isNear = +(Math.abs(b[j] - b[i]) <= tolerance);
      two += isNear;
      three += isNear & +(Math.abs(c[j] - c[i]) <= tolerance);
    }
    phi2 += Math.log(two / count) / count;
    if (three > 0) phi3 += Math.log(three / (count - 1)) / (count - 1);
  }
  return phi2 - phi3;
}

/** Sums the points within eight bandwidths of each place. */
function plainDensity(sorted, bandwidth) {
  let low = 0;
  return sorted.map((place) => {
    while (place - sorted[low] > 8 * bandwidth) low++;
    let total = 0;
    for (let j = low; j < sorted.length && sorted[j] - place <= 8 * bandwidth; j++)
      total += Math.exp(-0.5 * ((sorted[j] - place) / bandwidth) ** 2);
    return total / (sorted.length * bandwidth * Math.sqrt(2 * Math.PI));
  });
}

/** The kernel's formula, on the engine's own unseeded generator. */
function plainClayton(theta, count) {
  const [u, v] = [new Float64Array(count), new Float64Array(count)];
  for (let i = 0; i < count; i++) {
    u[i] = Math.random();
    v[i] = (1 + u[i] ** -theta * (Math.random() ** (-theta / (1 + theta)) - 1)) ** (-1 / theta);
  }
  return [u, v];
}

/** AR(1)-GARCH(1,1) under the normal law in one loop, with one logarithm to 16 days as in the kernel. */
function plainLikelihood(x, [mu, ar, omega, alpha, beta]) {
  const n = x.length - 1;
  let square = 0;
  for (let t = 1; t <= n; t++) square += (x[t] - mu - ar * x[t - 1]) ** 2;
  let [variance, total, product] = [(square /= n), 0, 1];
  for (let t = 1; t <= n; t++) {
    variance = omega + alpha * square + beta * variance;
    square = (x[t] - mu - ar * x[t - 1]) ** 2;
    total += square / variance;
    product *= variance;
    if (t % 16 === 0) {
      total += Math.log(product);
      product = 1;
    }
  }
  return -0.5 * (total + Math.log(product) + n * Math.log(2 * Math.PI));
}

function kernelLikelihoods(x, params, passes) {
  return withModels((scope) => {
    const process = copyProcess(scope, {
      model: 'garch',
      archLags: 1,
      garchLags: 1,
      ar: 1,
      ma: 0,
      mean: 'constant',
      dist: 'normal',
    });
    const job = scope.call.garchOpen(process, scope.copyIn(x), x.length, 0);
    scope.call.garchSetParams(job, scope.copyIn(params));
    return new Float64Array(passes).map(() => scope.call.garchFilter(job));
  });
}

export async function run() {
  const [series, points] = [normals(2e4), normals(5000).sort()];
  const window = (await studyReturns()).returns.slice(600, 1600);
  const params = Object.values(fitGarch(window, { ar: 1 }).params).flat();
  const clayton = createCopula({ family: 'clayton', params: { theta: 1.5 } });
  const tolerance = 0.2 * standardDeviation(series);
  const jobs = [
    ['ApEn, n 20,000', () => [approximateEntropy(series)], () => [plainEntropy(series, tolerance)]],
    [
      'Kernel density, 5,000 by 5,000',
      () => kernelDensity(points, { bandwidth: 0.18 }).pdfs(points),
      () => plainDensity(points, 0.18),
    ],
    [
      'A million Clayton pairs',
      () => clayton.sample(1e6),
      () => plainClayton(1.5, 1e6),
      ([u, v]) => [mean(u.map((value, i) => value * v[i]))],
    ],
    [
      '1,000 likelihoods of 1,000 days, value only',
      () => kernelLikelihoods(window, params, 1000),
      () => new Float64Array(1000).map(() => plainLikelihood(window, params)),
    ],
  ];
  printHeader('Beside plain TypeScript', 'Job', 'Kernel, ms', 'Plain, ms', 'Answers differ by', 'Ratio');
  for (const [name, kernel, plain, reduce = (answer) => answer] of jobs) {
    const [ours, theirs] = [await measure(kernel), await measure(plain)];
    printRow(
      name,
      figure(ours.ms),
      figure(theirs.ms),
      difference(reduce(ours.answer), reduce(theirs.answer)).toExponential(0),
      `${figure(theirs.ms / ours.ms)}x`,
    );
  }
}
