import { expect, test } from 'vitest';
import { expectClose } from '../../../tools/testing/expect.js';
import { simulateReturns } from '../../../tools/testing/markets.js';
import { copyProcess, withModels } from '../dist/internal.js';

// In the optimiser's own form, where a t law's parameter is 1/nu.
const SHAPES = {
  normal: [],
  t: [0.17],
  ged: [1.4],
  'skew-normal': [0.8],
  'skew-t': [0.2, 1.3],
  'skew-ged': [1.6, 0.85],
  jsu: [-0.3, 0.6],
};
const MEANS = [
  { ar: 0, ma: 0, values: [0.04] },
  { ar: 1, ma: 0, values: [0.04, 0.1] },
  { ar: 2, ma: 1, values: [0.04, 0.1, -0.05, 0.2] },
  { ar: 0, ma: 2, values: [0.04, 0.2, 0.1] },
];
const VARIANCES = [
  ['garch', 0, 0, [1.1]],
  ['garch', 1, 1, [0.05, 0.1, 0.85]],
  ['garch', 2, 0, [0.7, 0.2, 0.1]],
  ['garch', 2, 3, [0.05, 0.06, 0.04, 0.4, 0.25, 0.2]],
  ['gjr', 1, 1, [0.05, 0.04, 0.1, 0.85]],
  ['gjr', 2, 1, [0.05, 0.04, 0.02, 0.1, -0.01, 0.8]],
  ['egarch', 1, 1, [0.01, 0.15, -0.08, 0.95]],
  ['egarch', 2, 2, [0.01, 0.1, 0.05, -0.08, 0.03, 0.6, 0.3]],
  ['aparch', 1, 1, [0.05, 0.08, 0.4, 0.87, 1.4]],
  ['aparch', 2, 2, [0.05, 0.05, 0.04, 0.4, -0.2, 0.5, 0.35, 2.3]],
  ['cgarch', 1, 1, [0.02, 0.08, 0.7, 0.98, 0.04]],
  ['garch', 1, 1, [0.05, 0.1, 0.7, 0.1], 1],
  ['gjr', 2, 1, [0.05, 0.04, 0.02, 0.1, -0.01, 0.7, 0.08, 0.03], 2],
  ['egarch', 1, 1, [0.01, 0.15, -0.08, 0.9, 0.05, -0.04], 2],
  ['aparch', 1, 1, [0.05, 0.08, 0.4, 0.8, 0.07, 1.4], 1],
];

test.each(VARIANCES)(
  'the analytic gradient of %s(%i,%i) at %j matches central differences, under every mean and law',
  (model, archLags, garchLags, variance, regressors = 0) => {
    let length = 200;
    for (const [dist, shape] of Object.entries(SHAPES)) {
      for (const { ar, ma, values } of MEANS) {
        const params = [...values, ...variance, ...shape];
        // Every remainder of the length matters to the vector loops.
        const returns = simulateReturns(++length, length);
        withModels((scope) => {
          const process = copyProcess(
            scope,
            { model, archLags, garchLags, ar, ma, mean: 'constant', dist },
            regressors,
          );
          const columns = scope.copyIn(simulateReturns(regressors * (length + 1), 1).map(Math.abs));
          const job = scope.call.garchOpen(process, scope.copyIn(returns), length, columns);
          const [gradient, outer] = [scope.reserve(params.length), scope.reserve(params.length ** 2)];
          const at = (point) => scope.call.garchObjective(job, scope.copyIn(point), gradient, outer);
          const numerical = params.map(
            (value, i) => (at(params.with(i, value + 1e-6)) - at(params.with(i, value - 1e-6))) / 2e-6,
          );
          expect(at(params)).toBeGreaterThan(0);
          expectClose(
            scope.copyOut(gradient, params.length),
            numerical,
            1e-6,
            2e-6,
            `${dist}, ARMA(${ar},${ma})`,
          );
        });
      }
    }
  },
);

test.each([
  ['garch', [0.05, 0.1, 0.85]],
  ['egarch', [0.01, 0.15, -0.08, 0.95]],
  ['egarch', [0.01, 0.6, -0.3, 0.7]],
])('the quick form of %s(1,1) at %j equals the general one, scores included', (model, variance) => {
  for (const [dist, shape] of Object.entries(SHAPES)) {
    for (const [length, { ar, ma, values }] of [4, 5, 6, 7, 250, 1001].flatMap((n) =>
      MEANS.map((mean) => [n, mean]),
    )) {
      const returns = simulateReturns(length, length);
      const extra = values.length + variance.length;
      // A second lag with no weight takes the general path.
      const [quick, general] = [[], [0]].map((unused) =>
        withModels((scope) => {
          const process = {
            model,
            archLags: 1,
            garchLags: 1 + unused.length,
            ar,
            ma,
            mean: 'constant',
            dist,
          };
          const params = [...values, ...variance, ...unused, ...shape];
          const size = params.length;
          const job = scope.call.garchOpen(copyProcess(scope, process), scope.copyIn(returns), length, 0);
          const [gradient, outer] = [scope.reserve(size), scope.reserve(size ** 2)];
          const value = scope.call.garchObjective(job, scope.copyIn(params), gradient, outer);
          const used = [...params.keys()].toSpliced(extra, unused.length);
          return [
            value,
            ...used.map((i) => scope.read(gradient, i)),
            ...used.flatMap((i) => used.map((j) => scope.read(outer, i * size + j))),
          ];
        }),
      );
      expectClose(quick, general, 1e-11, 1e-10, `${dist}, ${length} days, ARMA(${ar},${ma})`);
    }
  }
});
