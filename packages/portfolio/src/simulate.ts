import { checkModel, CHUNK, openSampler } from '@tailrisk/copulas/internal';
import {
  type Distribution,
  type KernelDensity,
  type ProgressOptions,
  RiskError,
  type SeedOptions,
} from '@tailrisk/core-stats';
import {
  allocateDoubles,
  checkInteger,
  checkOptions,
  checkSeed,
  invalidArgument,
  isDistribution,
  isObject,
  toSample,
  trackProgress,
} from '@tailrisk/core-stats/internal';
import { type Scope, withKernel } from '@tailrisk/kernel/internal';
import { type Margin, reviveMargin } from './margins.js';
import type { PortfolioModel } from './model.js';

export interface PathOptions extends SeedOptions, ProgressOptions {
  /** Default 100,000. */
  paths?: number;
}

export const PATH_OPTIONS = ['paths', 'seed', 'onProgress', 'signal'] as const;

export function checkPaths({ paths = 100_000 }: PathOptions): number {
  return checkInteger(paths, 'paths', 1);
}

/** The model with every margin ready for use. */
export function checkPortfolio(model: PortfolioModel): PortfolioModel {
  if (!isObject(model) || !(model.margins instanceof Array))
    throw invalidArgument('model', 'an object with copula and margins', model);
  const { dimension } = checkModel(model.copula);
  if (model.margins.length === dimension) return { ...model, margins: model.margins.map(reviveMargin) };
  throw new RiskError(
    'LENGTH_MISMATCH',
    `There are ${model.margins.length} margins, and the copula has ${dimension} variables.`,
  );
}

const tables = /* @__PURE__ */ new WeakMap<Distribution, Float64Array>();

/** A law's lower and upper quantiles at the kernel's nodes, kept for as long as the law is. */
function tabulate(scope: Scope, law: Distribution & Partial<KernelDensity>, name: string): Float64Array {
  let table = tables.get(law);
  if (!table) {
    const count = scope.call.quantileNodeCount();
    const address = scope.reserve(count);
    scope.call.quantileNodes(address);
    const nodes = scope.copyOut(address, count);
    table = new Float64Array(2 * count);
    table.set(law.quantiles?.(nodes) ?? nodes.map((p) => law.quantile(p)));
    table.set(law.upperQuantiles?.(nodes) ?? nodes.map((p) => law.upperQuantile(p)), count);
    tables.set(law, toSample(table, `the quantiles of ${name}`));
  }
  return table;
}

/** A function that turns uniforms in kernel memory into the margin's returns. */
function openMargin(scope: Scope, margin: Margin, name: string): (row: number, count: number) => void {
  const values = isDistribution(margin) ? tabulate(scope, margin, name) : toSample(margin, name).toSorted();
  const address = scope.copyIn(values);
  return (row, count) => {
    if (isDistribution(margin)) scope.call.applyQuantiles(row, count, address);
    else scope.call.applySample(row, count, address, values.length);
  };
}

/** Some paths' returns, as views that are valid only during the visit. */
export interface Chunk {
  first: number;
  assets: Float64Array[];
  portfolio: Float64Array;
}

/** Simulates paths a chunk at a time, in constant memory. The same seed visits the same paths again. */
export function visitChunks(
  model: PortfolioModel,
  weights: number[],
  paths: number,
  seed: number,
  visit: (chunk: Chunk) => void,
): void {
  withKernel((scope) => {
    const sampler = openSampler(scope, checkModel(model.copula));
    const margins = model.margins.map((margin, j) => openMargin(scope, margin, `margins[${j}]`));
    const [rows, totals, shares] = [
      scope.reserve(CHUNK * margins.length),
      scope.reserve(CHUNK),
      scope.copyIn(weights),
    ];
    for (let first = 0; first < paths; first += CHUNK) {
      const count = Math.min(CHUNK, paths - first);
      scope.call.copulaDraw(sampler, seed, first, count, rows);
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

/** Simulated returns, one array per asset: scenarios for `minimizeShortfall`, and the paths that `portfolioRisk` uses. */
export function simulateScenarios(model: PortfolioModel, options: PathOptions = {}): Float64Array[] {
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
