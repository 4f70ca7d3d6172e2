import { CHUNK, dimensionOf, flip, openSource } from '@tailrisk/copulas/internal';
import { type ProgressOptions, RiskError, type SeedOptions } from '@tailrisk/core-stats';
import {
  allocateDoubles,
  checkInteger,
  checkOptions,
  checkSeed,
  invalidArgument,
  isObject,
  toSample,
  trackProgress,
} from '@tailrisk/core-stats/checks';
import { isDistribution, tabulateQuantiles } from '@tailrisk/core-stats/internal';
import { type DependenceScope, withDependence } from '@tailrisk/kernel/internal';
import { type Margin, reviveMargin } from './margins.js';
import type { AnyPortfolioModel } from './model.js';

export interface PathOptions extends SeedOptions, ProgressOptions {
  /** Default 100,000. */
  paths?: number;
}

export const PATH_OPTIONS = ['paths', 'seed', 'onProgress', 'signal'] as const;

export function checkPaths({ paths = 100_000 }: PathOptions): number {
  return checkInteger(paths, 'paths', 1);
}

/** Checks a model, and rebuilds any margins that have lost their functions through cloning or JSON. */
export function checkPortfolio(model: AnyPortfolioModel): AnyPortfolioModel {
  if (!isObject(model) || !(model.margins instanceof Array))
    throw invalidArgument('model', 'an object with copula and margins', model);
  const dimension = dimensionOf(model.copula);
  const { variables } = model;
  if (variables !== undefined) {
    if (
      !(variables instanceof Array) ||
      variables.length !== model.margins.length ||
      !variables.every(isObject)
    )
      throw invalidArgument('variables', 'a list with one { index, isOpposite } per margin', variables);
    variables.forEach(({ index }: { index: number }, j) =>
      checkInteger(index, `variables[${j}].index`, 0, dimension - 1),
    );
  }
  if (variables || model.margins.length === dimension)
    return { ...model, margins: model.margins.map(reviveMargin) };
  throw new RiskError(
    'LENGTH_MISMATCH',
    `There are ${model.margins.length} margins, and the copula has ${dimension} variables.`,
  );
}

/** A function that turns uniforms in kernel memory into the margin's returns. */
function openMargin(
  scope: DependenceScope,
  margin: Margin,
  name: string,
): (row: number, count: number) => void {
  const values = isDistribution(margin)
    ? toSample(tabulateQuantiles(margin), `the quantiles of ${name}`)
    : toSample(margin, name).toSorted();
  const address = scope.copyIn(values);
  return (row, count) => {
    if (isDistribution(margin)) scope.call.applyQuantiles(row, count, address);
    else scope.call.applySample(row, count, address, values.length);
  };
}

/** The returns of a chunk of paths. The arrays are views that are valid only during the call of `visit`. */
export interface Chunk {
  first: number;
  assets: Float64Array[];
  portfolio: Float64Array;
}

/** Simulates paths a chunk at a time, in constant memory. The same seed visits the same paths again. */
export function visitChunks(
  model: AnyPortfolioModel,
  weights: number[],
  paths: number,
  seed: number,
  visit: (chunk: Chunk) => void,
): void {
  withDependence((scope) => {
    const source = openSource(scope, model.copula, seed);
    const margins = model.margins.map((margin, j) => openMargin(scope, margin, `margins[${j}]`));
    const [rows, totals, shares] = [
      scope.reserve(CHUNK * margins.length),
      scope.reserve(CHUNK),
      scope.copyIn(weights),
    ];
    const drawn = model.variables ? scope.reserve(CHUNK * source.dimension) : rows;
    for (let first = 0; first < paths; first += CHUNK) {
      const count = Math.min(CHUNK, paths - first);
      source.draw(first, count, drawn);
      model.variables?.forEach(({ index, isOpposite }, j) => {
        const uniforms = scope.view(drawn + 8 * index * count, count);
        scope.write(rows + 8 * j * count, isOpposite ? uniforms.map(flip) : uniforms);
      });
      margins.forEach((apply, j) => {
        apply(rows + 8 * j * count, count);
      });
      scope.call.weighRows(rows, count, shares, weights.length, totals);
      visit({
        first,
        assets: margins.map((_, j) => scope.view(rows + 8 * j * count, count)),
        portfolio: scope.view(totals, count),
      });
    }
  });
}

/**
 * Simulated returns, one array per asset: scenarios for `minimizeShortfall`, and the paths that
 * `portfolioRisk` uses.
 */
export function simulateScenarios(model: AnyPortfolioModel, options: PathOptions = {}): Float64Array[] {
  const ready = checkPortfolio(model);
  const [assets, paths] = [ready.margins.length, checkPaths(checkOptions(options, PATH_OPTIONS))];
  const report = trackProgress(options);
  const all = allocateDoubles(assets * paths, 'paths times assets');
  visitChunks(ready, [], paths, checkSeed(options.seed), (chunk) => {
    chunk.assets.forEach((returns, j) => {
      all.set(returns, j * paths + chunk.first);
    });
    report(chunk.first + chunk.portfolio.length, paths);
  });
  return ready.margins.map((_, j) => all.subarray(j * paths, (j + 1) * paths));
}
