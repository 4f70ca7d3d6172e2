import type { FitStatus, Warned } from '@tailrisk/core-stats';
import type { LawName, ShapeName } from '@tailrisk/skewed-dists';
import type { OwnParam, VarianceModelName } from './models/index.js';
import type { Coefficients } from './models/model.js';

export interface GarchOptions {
  /** Default `garch`. */
  model?: VarianceModelName;
  /** The innovations' law. Default `normal`. */
  dist?: LawName;
  /** Lags of the returns in the mean. Default 0. */
  ar?: number;
  /** Lags of the shocks in the mean. Default 0. */
  ma?: number;
  /** The number of `alpha` terms (arch's p). Default 1. */
  archLags?: number;
  /** The number of `beta` terms (arch's q). Default 1. */
  garchLags?: number;
  /** `zero` fixes `mu` at 0. Default `zero` for EWMA, as in RiskMetrics, and `constant` otherwise. */
  mean?: 'constant' | 'zero';
  /** EWMA's `beta`, or `estimate`. Default 0.94. */
  decay?: number | 'estimate';
}

/** Checked options, with their defaults filled in. */
export type Specification = Required<Omit<GarchOptions, 'decay'>> &
  Pick<GarchOptions, 'decay'> & { regressorCount: number };

/**
 * Outside series in the variance equation, such as a squared range or implied volatility. Element t is known
 * at the close of day t, and acts on the variance of day t + 1: do not lag them.
 */
export type Regressors = readonly ArrayLike<number>[];

/** The shared parameters, any that are the model's own, such as APARCH's power `delta`, and the shape of the law. */
export interface GarchParams<Value = number>
  extends Coefficients<Value>, Partial<Record<OwnParam | ShapeName, Value>> {}

/** A process with known parameters. */
export interface GarchModel {
  model: VarianceModelName;
  dist: LawName;
  params: GarchParams;
}

/**
 * A process at a point in time, with its fit's warnings.
 * It holds all that is needed to forecast, simulate or take in the next return.
 */
export interface GarchState extends GarchModel, Partial<Warned> {
  /** The conditional mean and standard deviation of the next return. */
  next: { mean: number; volatility: number };
  /** The last few days, oldest first; and the last value of each regressor, if there are any. */
  recent: { returns: number[]; shocks: number[]; volatility: number[]; regressors?: number[] };
}

export interface GarchFilterResult extends GarchState {
  logLikelihood: number;
  /** Standardised: shock over volatility. Element i belongs to `returns[ar + i]`. */
  residuals: Float64Array;
  /** The conditional standard deviation, aligned with `residuals`. */
  volatility: Float64Array;
}

export interface GarchFit extends GarchFilterResult {
  status: FitStatus;
  /** False if `next` is far out of line with the sample's moves. Do not use the forecast then; a warning says why. */
  plausible: boolean;
  warnings: string[];
  /**
   * From the Hessian. An entry is null for a parameter that is fixed or on a bound.
   * The whole field is null if the maximum is not strict.
   */
  standardErrors: GarchParams<number | null> | null;
  /** Bollerslev and Wooldridge's standard errors, which hold even if the law is wrong. */
  robustStandardErrors: GarchParams<number | null> | null;
  /** `aic` and `bic` also count the first `ar` returns, so that fits of different orders can be compared. */
  aic: number;
  bic: number;
  /**
   * The share of a volatility shock that remains a day later, with any regressors held constant.
   * For a model with two components, this is the persistence of the slower component.
   */
  persistence: number;
  /** Days until half of a volatility shock is gone; Infinity at a persistence of 1 or more. */
  halfLife: number;
}
