import type { KernelLawName, KernelModelName } from './generated/functions.js';
import type { ModelsScope } from './modules/models.js';
import { RiskError } from './risk-error.js';

/** A mean, a variance model and a law. With no lags at all it is a plain distribution. */
export interface Process {
  model: KernelModelName;
  archLags: number;
  garchLags: number;
  /** For EWMA: a fixed decay, or anything else to estimate it. */
  decay?: number | string;
  ar: number;
  ma: number;
  mean: 'constant' | 'zero';
  dist: KernelLawName;
}

/** The statuses of a fit, indexed by the number that the kernel returns. */
export const FIT_STATUSES = ['failed', 'converged', 'boundary'] as const;

/** The address of the kernel's form of a process. */
export function copyProcess(scope: ModelsScope, process: Process, regressors = 0): number {
  const isSkewed = process.dist.startsWith('skew-');
  return scope.copyIn([
    scope.constant(`${process.model}Model`),
    process.archLags,
    process.garchLags,
    typeof process.decay === 'number' ? process.decay : NaN,
    process.ar,
    process.ma,
    Number(process.mean === 'constant'),
    scope.constant(`${isSkewed ? process.dist.slice('skew-'.length) : process.dist}Law`),
    Number(isSkewed),
    regressors,
  ]);
}

/**
 * A regressor acts a day later, so each column is shifted by one day.
 * The column's mean stands in for the day before the first.
 */
function copyRegressors(scope: ModelsScope, regressors: readonly Float64Array[], length: number): number {
  const address = scope.reserve(regressors.length * (length + 1));
  regressors.forEach((column, j) => {
    let total = 0;
    for (let t = 0; t < length; t++) total += column[t];
    scope.write(address + 8 * j * (length + 1), [total / length]);
    scope.write(address + 8 * (j * (length + 1) + 1), column);
  });
  return address;
}

/** A fit works at unit variance, and a parameter in a high power of the caller's units can overflow on the way back. */
function checkRepresentable(value: number): number {
  if (Math.abs(value) < Infinity) return value;
  throw new RiskError(
    'EXTREME_SCALE',
    'A parameter or its error overflows in the units of these data. Rescale them.',
  );
}

/** A sample under a process, ready to be fitted or filtered. It lives as long as its scope. */
export class Estimation {
  readonly #scope: ModelsScope;
  readonly #handle: number;
  readonly #size: number;
  readonly #observations: number;

  constructor(
    scope: ModelsScope,
    process: Process,
    returns: Float64Array,
    regressors: readonly Float64Array[] = [],
  ) {
    this.#scope = scope;
    this.#handle = scope.call.garchOpen(
      copyProcess(scope, process, regressors.length),
      scope.copyIn(returns),
      returns.length,
      copyRegressors(scope, regressors, returns.length),
    );
    this.#size = scope.call.garchSize(this.#handle);
    this.#observations = returns.length - process.ar;
  }

  /**
   * The length of a trail, the array that holds a search's warm start. A new trail is all zeros.
   * Passing the same trail to `maximize` for successive windows starts each search where the last one ended.
   */
  get trailLength(): number {
    return this.#scope.call.garchTrailLength(this.#handle);
  }

  maximize(trail?: Float64Array): (typeof FIT_STATUSES)[number] {
    const address = trail ? this.#scope.copyIn(trail) : 0;
    const status = this.#scope.call.garchMaximize(this.#handle, address);
    trail?.set(this.#scope.view(address, trail.length));
    return FIT_STATUSES[status];
  }

  /** The mean and standard deviation of the whole sample, with divisor n. */
  moments(): { mean: number; deviation: number } {
    const { call } = this.#scope;
    return { mean: call.garchSampleMean(this.#handle), deviation: call.garchSampleDeviation(this.#handle) };
  }

  /**
   * Classic and robust standard errors. An entry is null for a parameter that is fixed or on a bound, and the whole
   * result is null if the maximum is not strict. Also refines the maximum.
   */
  standardErrors(): Record<'classic' | 'robust', (number | null)[]> | null {
    const scope = this.#scope;
    const size = this.#size;
    const [classic, robust] = [scope.reserve(size * size), scope.reserve(size * size)];
    if (!scope.call.garchCovariance(this.#handle, classic, robust)) return null;
    const rootOfDiagonal = (matrix: number): (number | null)[] => {
      const roots = [];
      for (let i = 0; i < size; i++)
        roots.push(checkRepresentable(Math.sqrt(scope.read(matrix, i * size + i)) || 0) || null);
      return roots;
    };
    return { classic: rootOfDiagonal(classic), robust: rootOfDiagonal(robust) };
  }

  /** In the kernel's order: mu, ar, ma, omega, alpha, gamma, beta, regressors, the model's own, the law's. */
  get params(): number[] {
    const address = this.#scope.reserve(this.#size);
    this.#scope.call.garchGetParams(this.#handle, address);
    const values = [];
    for (let i = 0; i < this.#size; i++) values.push(checkRepresentable(this.#scope.read(address, i)));
    return values;
  }

  set params(values: number[]) {
    this.#scope.call.garchSetParams(this.#handle, this.#scope.copyIn(values));
  }

  /** Runs the filter at the current parameters and returns the log-likelihood. Call it before the readers below. */
  filter(): number {
    return this.#scope.call.garchFilter(this.#handle);
  }

  /** A quicker `filter`, for use just after `maximize` has succeeded. */
  filterAtMaximum(): number {
    return this.#scope.call.garchFilterAtMaximum(this.#handle);
  }

  /** The share of the innovations' variance that comes from falls. */
  fallShare(): number {
    return this.#scope.call.garchFallShare(this.#handle);
  }

  /** The standardised residuals, copied into a new array or to the start of `room`. */
  residuals(room: ArrayBuffer = new ArrayBuffer(8 * this.#observations)): Float64Array {
    const residuals = new Float64Array(room, 0, this.#observations);
    residuals.set(this.#scope.view(this.#scope.call.garchResiduals(this.#handle), this.#observations));
    return residuals;
  }

  /** The volatilities of the last `days` days; by default of all days. */
  volatility(days = this.#observations): Float64Array {
    const address = this.#scope.reserve(days);
    this.#scope.call.garchVolatility(this.#handle, days, address);
    return this.#scope.copyOut(address, days);
  }

  next(): { mean: number; volatility: number } {
    const { call } = this.#scope;
    return { mean: call.garchNextMean(this.#handle), volatility: call.garchNextVolatility(this.#handle) };
  }
}
