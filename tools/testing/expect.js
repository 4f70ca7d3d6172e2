import { expect } from 'vitest';

const toList = (value) => (typeof value === 'number' ? [value] : Array.from(value));

/** Each actual value is within `relative` of the expected one, or else within `absolute`. */
export function expectClose(actual, expected, relative = 1e-12, absolute = 0, label = '') {
  const [ours, theirs] = [toList(actual), toList(expected)];
  expect(ours.length, label).toBe(theirs.length);
  if (theirs.length === 0) throw new Error(`There is nothing to compare. ${label}`);
  const isOff = (value, i) =>
    !(
      value === theirs[i] || Math.abs(value - theirs[i]) <= Math.max(relative * Math.abs(theirs[i]), absolute)
    );
  const misses = ours.flatMap((value, i) => (isOff(value, i) ? `[${i}] ${value}, not ${theirs[i]}` : []));
  expect(misses.slice(0, 5), label).toEqual([]);
}

/** Equal to a printed figure, to half a unit of its last digit. */
export function expectPrinted(actual, printed) {
  const [digits, exponent = '0'] = printed.split('e');
  expectClose(
    actual,
    Number(printed),
    0,
    0.500001 * 10 ** (Number(exponent) - (digits.split('.')[1]?.length ?? 0)),
  );
}

const refusal = (code, pattern) =>
  expect.objectContaining({ name: 'RiskError', code, message: expect.stringMatching(pattern) });

export function expectRefusal(call, code, pattern = /./) {
  expect(call).toThrow(refusal(code, pattern));
}

export function expectRejection(promise, code, pattern = /./) {
  return expect(promise).rejects.toEqual(refusal(code, pattern));
}

/** A law's functions agree with each other, and its samples with its CDF. */
export function expectSelfConsistent(law, tolerance = 1e-9) {
  for (const p of [1e-7, 0.003, 0.2, 0.5, 0.77, 0.999]) {
    const x = law.quantile(p);
    const step = 1e-6 * Math.abs(law.quantile(p * 1.0001) - x) * 1e3;
    expectClose(
      [law.cdf(x), law.survival(law.upperQuantile(p)), law.cdf(x) + law.survival(x)],
      [p, p, 1],
      tolerance,
      0,
      `p ${p}`,
    );
    expectClose(
      (law.cdf(x + step) - law.cdf(x - step)) / (2 * step),
      law.pdf(x),
      1e-3,
      0,
      `density at p ${p}`,
    );
    expectClose(
      p * law.lowerTailMean(p) + (1 - p) * law.upperTailMean(1 - p),
      law.mean,
      1e-9,
      1e-9,
      `mean at p ${p}`,
    );
  }
  const midpoints = Array.from({ length: 400 }, (_, i) => law.quantile(0.05 + (0.6 * (i + 0.5)) / 400));
  expectClose(
    0.65 * law.lowerTailMean(0.65) - 0.05 * law.lowerTailMean(0.05),
    (0.6 * midpoints.reduce((a, b) => a + b)) / 400,
    1e-4,
    1e-4,
  );
  const draws = law.sample(4000, { seed: 5 });
  expect(law.sample(4000, { seed: 5 })).toEqual(draws);
  expect(law.sample(3, { seed: 6 })).not.toEqual(draws.slice(0, 3));
  expectUniform(draws.map((x) => law.cdf(x)));
}

/** Kolmogorov's test at a significance of 1e-4. */
export function expectUniform(values) {
  const distance = values
    .toSorted()
    .reduce((most, u, i) => Math.max(most, Math.abs(u - (i + 0.5) / values.length)), 0);
  expect(distance * Math.sqrt(values.length)).toBeLessThan(2.23);
}

export const IS_THOROUGH = Boolean(process.env.TAILRISK_THOROUGH);

/** A quick run takes the first quarter of the cases, and at least 25. */
export const casesOf = (all) => (IS_THOROUGH ? all : Math.max(Math.ceil(all / 4), Math.min(all, 25)));

/** Makes fast-check repeat exactly. */
export const seeded = (runs = 200) => ({ seed: 20240229, numRuns: casesOf(runs) });
