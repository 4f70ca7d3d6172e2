import {
  type Distribution,
  type ProgressOptions,
  RiskError,
  type RiskErrorCode,
  type SeedOptions,
} from '@tailrisk/core-stats';
import {
  allocateDoubles,
  checkInteger,
  checkOptions,
  checkSeed,
  PROGRESS_OPTIONS,
  toSample,
  trackProgress,
} from '@tailrisk/core-stats/checks';
import { isDistribution, tabulateQuantiles, uniforms } from '@tailrisk/core-stats/internal';
import { withKernel, withModels } from '@tailrisk/kernel/internal';
import { checkStart, copyState, type Future } from './state.js';
import type { GarchState, Regressors } from './types.js';
import { sumPaths } from './walk.js';

/** Paths are simulated in blocks of about this many days, each with its own random stream. */
const BLOCK_DAYS = 65536;
const MAX_HORIZON = 10_000_000;

export interface SimulationOptions extends SeedOptions, ProgressOptions {
  /** Days per path. */
  horizon: number;
  paths?: number;
  /** Standardised innovations to use in place of the model's law: another law, or residuals to resample. */
  innovations?: Distribution | ArrayLike<number>;
  /** For a model with regressors: each one's values on the next `horizon - 1` days. */
  regressors?: Regressors;
}

export interface GarchPaths {
  /** Day d of path p is element `p·horizon + d`. */
  returns: Float64Array;
  volatility: Float64Array;
}

/** Tabulating a law costs as much as about this many draws from it. */
const DRAWS_FOR_TABLE = 20_000;

/** Turns uniforms into innovations, in place. */
function toSampler(
  innovations: Distribution | ArrayLike<number>,
  usesTable: boolean,
): (u: Float64Array) => void {
  if (isDistribution(innovations) && usesTable)
    return (u) => {
      const quantiles = tabulateQuantiles(innovations);
      withKernel((scope) => {
        const [table, address] = [scope.copyIn(quantiles), scope.copyIn(u)];
        scope.call.applyQuantiles(address, u.length, table);
        u.set(scope.view(address, u.length));
      });
    };
  const pool = isDistribution(innovations) ? innovations : toSample(innovations, 'innovations');
  return (u) => {
    for (let i = 0; i < u.length; i++)
      u[i] = pool instanceof Float64Array ? pool[Math.floor(u[i] * pool.length)] : pool.quantile(u[i]);
  };
}

export function checkSize(
  { horizon, paths }: SimulationOptions,
  defaultPaths: number,
): { horizon: number; paths: number } {
  return {
    horizon: checkInteger(horizon, 'horizon', 1, MAX_HORIZON),
    paths: checkInteger(paths ?? defaultPaths, 'paths', 1),
  };
}

interface Tabulation {
  /** Whether many draws from `innovations` may come from a table of its quantiles, which moves a risk by about 1e-4. */
  mayTabulate?: boolean;
}

interface Block {
  first: number;
  count: number;
  seed: number;
  stream: number;
  /** The innovations, `horizon` values per path. Undefined if the options give no `innovations`. */
  draws: Float64Array | undefined;
}

/** Splits the paths into blocks, and draws each one's innovations. */
export function visitInnovations(
  options: SimulationOptions & Tabulation & { paths: number },
  visit: (block: Block) => void,
): void {
  const { horizon, paths, innovations } = options;
  const report = trackProgress(options);
  const seed = checkSeed(options.seed);
  const sampler =
    innovations === undefined
      ? undefined
      : toSampler(innovations, options.mayTabulate === true && horizon * paths > DRAWS_FOR_TABLE);
  const blockPaths = Math.ceil(BLOCK_DAYS / horizon);
  for (let first = 0, stream = 0; first < paths; first += blockPaths, stream++) {
    const count = Math.min(blockPaths, paths - first);
    const draws = sampler && uniforms(count * horizon, seed, stream);
    if (draws) sampler(draws);
    visit({ first, count, seed, stream, draws });
    report(first + count, paths);
  }
}

export function checkPaths(returns: Float64Array, code: RiskErrorCode): Float64Array {
  for (let i = 0; i < returns.length; i++)
    if (!Number.isFinite(returns[i]))
      throw new RiskError(code, 'A simulated path overflowed: this model is explosive over so many days.');
  return returns;
}

interface PathOptions extends SimulationOptions, Future, Tabulation {
  /** The error code for an overflow. Default `INVALID_ARGUMENT`, because the caller chose the model. */
  overflowCode?: RiskErrorCode;
}

/** Hands each block of paths to `visit`, as views that are valid only during that call. */
export function visitPaths(
  state: GarchState,
  options: PathOptions & { paths: number },
  visit: (block: GarchPaths, firstPath: number) => void,
): void {
  const { horizon } = options;
  visitInnovations(options, ({ first, count, seed, stream, draws }) => {
    const days = count * horizon;
    withModels((scope) => {
      const returns = draws ? scope.copyIn(draws) : scope.reserve(days);
      const volatility = scope.reserve(days);
      const start = copyState(scope, state, (state as Partial<GarchState> | undefined)?.recent, options);
      scope.call.garchSimulate(...start, horizon, count, draws ? -1 : seed, stream, returns, volatility);
      const block = { returns: scope.view(returns, days), volatility: scope.view(volatility, days) };
      checkPaths(block.returns, options.overflowCode ?? 'INVALID_ARGUMENT');
      visit(block, first);
    });
  });
}

/** Simulates `paths` (default 1) futures of `horizon` days from a fit or state. */
export function simulateGarch(state: GarchState, options: SimulationOptions): GarchPaths {
  checkOptions(options, ['horizon', 'paths', 'seed', 'innovations', 'regressors', ...PROGRESS_OPTIONS]);
  const { horizon, paths } = checkSize(options, 1);
  checkStart(state);
  const returns = allocateDoubles(horizon * paths, 'horizon times paths');
  const volatility = allocateDoubles(horizon * paths, 'horizon times paths');
  visitPaths(state, { ...options, paths }, (block, first) => {
    returns.set(block.returns, first * horizon);
    volatility.set(block.volatility, first * horizon);
  });
  return { returns, volatility };
}

/** The sum of each path's returns, which for log returns is the return over the whole horizon. */
export function simulateTotals(state: GarchState, options: PathOptions): Float64Array {
  const { horizon, paths } = checkSize(options, 100_000);
  const totals = allocateDoubles(paths, 'paths');
  visitInnovations({ ...options, paths }, ({ first, count, seed, stream, draws }) => {
    totals.set(sumPaths(state, draws ?? { paths: count, seed, stream }, { ...options, horizon }), first);
  });
  return checkPaths(totals, options.overflowCode ?? 'INVALID_ARGUMENT');
}
