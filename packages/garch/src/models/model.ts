import type { Notice } from '@tailrisk/core-stats';

/**
 * The parameters that variance models share.
 * `mu` is the intercept of the mean. Element i of a list belongs to lag i + 1.
 */
export interface Coefficients<Value = number> {
  mu: Value;
  ar: Value[];
  ma: Value[];
  omega: Value;
  alpha: Value[];
  /** GJR, EGARCH and APARCH. */
  gamma?: Value[];
  beta: Value[];
  /** The weight of each variance regressor, if there are any. */
  regressors?: Value[];
}

/** The moments of the innovations' law that a variance model may need. */
export interface Moments {
  /** E[z²; z < 0] */
  fallShare: () => number;
  /** E[|z|^power] over the falls, and over the rises. */
  halves: (power: number) => [falls: number, rises: number];
}

type Params<Own extends string> = Coefficients & Partial<Record<Own, number>>;

/** What the TypeScript side must know of a variance model; its recursion is in the kernel. */
export interface VarianceModel<Own extends string = never> {
  /** The model's parameters beyond the shared ones, in the kernel's order. */
  own: readonly Own[];
  hasGamma: boolean;
  /**
   * The quantity that the recursion is written in. Expected variances have an exact formula only if it is σ² itself.
   */
  state: 'variance' | 'power' | 'logarithm';
  regressors: 'none' | 'non-negative' | 'any';
  /** Whether the model allows only one alpha and one beta. */
  isFirstOrder?: true;
  /** How many past days the recursion looks at, if that is more than the model's orders imply. */
  memory?: number;
  /**
   * The default of the option `decay`.
   * Set only for a GARCH(1,1) whose parameters are tied to that option, and whose mean is zero by default.
   */
  defaultDecay?: number;
  /** Whether the parameters keep the variance positive. */
  isValid: (params: Params<Own>) => boolean;
  /** The conditions of `isValid` beyond the parameters' signs, worded for an error message. */
  needs?: string;
  /** For each lag, the expected contribution of that day's shock, as a multiple of that day's state. */
  reactions: (params: Params<Own>, moments: Moments) => number[];
  /** Per lag, the weight of that day's state. By default `beta`. */
  carryOver?: (params: Params<Own>) => number[];
  /** By default, the sum of the reactions and `beta`. */
  persistence?: (params: Params<Own>) => number;
  /**
   * Tomorrow's variance after `shock`, starting from a steady state at `variance`.
   * Needed only by a model in which earlier shocks of 0 do not give a steady state.
   */
  newsImpact?: (params: Params<Own>, variance: number, shock: number) => number;
  /** What should make a user doubt a fit with these parameters, as clauses without figures. */
  doubts?: (params: Params<Own>) => Notice[];
}
