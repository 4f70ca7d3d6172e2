import type { FitStatus, ProgressOptions, ReturnUnits, Warned } from '@tailrisk/core-stats';
import type { GarchFilterResult, GarchFit, GarchModel, GarchOptions, GarchState } from '@tailrisk/garch';

export interface DccOptions extends ProgressOptions {
  /**
   * Each asset's mean and variance, as for `fitGarch`: one choice for all, or one per asset.
   * Default a normal GARCH(1,1).
   */
  margins?: GarchOptions | readonly GarchOptions[];
  /** The joint law of the innovations. Default `normal`. */
  dist?: DccModel['dist'];
  /** Adds `g`, by which joint falls raise correlations more than joint rises do. Default false. */
  asymmetric?: boolean;
  /** Default `full` for up to 10 assets, and `composite` beyond. */
  likelihood?: DccFilterResult['likelihood'];
  /** The units of the returns, which let `simulateDcc` compound days. The result of `alignReturns` carries its own. */
  units?: ReturnUnits;
  /** What to call the assets in messages. */
  names?: readonly string[];
}

export interface DccParams<Value = number> {
  /** The weight of yesterday's innovations. */
  a: Value;
  /** The weight of yesterday's Q. */
  b: Value;
  /** The further weight of yesterday's falls, in the asymmetric form. */
  g?: Value;
  /** The degrees of freedom of t innovations. */
  nu?: Value;
}

/**
 * An asset that moves takes `sign` times the innovation in row `row` of the model's matrices. Duplicates share a row.
 * Cash has no row, and its return is `constant`.
 */
export type DccAsset<Garch = GarchModel> =
  { garch: Garch; row: number; sign: 1 | -1 } | { garch: null; constant: number };

/** A process with known parameters. It can be fitted, or written by hand. Forecasts repeat a fit's warnings. */
export interface DccModel<Garch = GarchModel> extends Partial<Warned> {
  dist: 'normal' | 't';
  params: DccParams;
  assets: DccAsset<Garch>[];
  /** Q̄, the mean of z·z', to which Q reverts. */
  target: number[][];
  /** N̄, the mean of n·n' with n = min(z, 0). Needed when the model has `g`. */
  fallTarget?: number[][];
  units?: ReturnUnits;
}

/** A process at a point in time: all that is needed to forecast, simulate or take in the next day. */
export interface DccState<Garch = GarchState> extends DccModel<Garch> {
  /** The next day's Q. Scaled to a unit diagonal, it is that day's correlation. */
  q: number[][];
}

export interface DccFilterResult<Garch = GarchFilterResult> extends DccState<Garch> {
  /**
   * `composite` is a sum over pairs of assets, weighted so that each asset counts once in total.
   * Values of the two kinds cannot be compared.
   */
  likelihood: 'full' | 'composite';
  /** The log-likelihood of the returns, leaving out cash and duplicates. */
  logLikelihood: number;
  /**
   * The gain in log-likelihood over independent normal innovations: -½·Σ (ln|R| + z'R⁻¹z - z'z) under the normal law.
   */
  correlationLogLikelihood: number;
  warnings: string[];
}

export interface DccFit extends DccFilterResult<GarchFit> {
  status: FitStatus;
  /**
   * Sandwich errors, which take the margins and targets as known. Null for a parameter on a bound; null as a whole
   * if the maximum is not strict.
   */
  standardErrors: DccParams<number | null> | null;
}
