import type { Notice } from '@tailrisk/core-stats';

/** The parameters that variance models share. `mu` is the intercept of the mean. Element i of a list belongs to lag i + 1. */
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

/** What a model may ask of the innovations' law. */
export interface Moments {
  /** E[z²; z < 0] */
  fallShare: () => number;
  /** E[|z|^power] over the falls, and over the rises. */
  halves: (power: number) => [falls: number, rises: number];
}

type Params<Own extends string> = Coefficients & Partial<Record<Own, number>>;

/** What the TypeScript side must know of a variance model; its recursion is in the kernel. */
export interface VarianceModel<Own extends string = never> {
  /** Its parameters beyond the shared ones, in the kernel's order. */
  own: readonly Own[];
  hasGamma: boolean;
  /** What the recursion is in. Expected variances follow it only if that is σ² itself. */
  state: 'variance' | 'power' | 'logarithm';
  regressors: 'none' | 'non-negative' | 'any';
  /** Whether it has one alpha and one beta, and no other order. */
  isFirstOrder?: true;
  /** How many past days its recursion looks at, if more than its orders say. */
  memory?: number;
  /** For a GARCH(1,1) whose parameters are tied to the option `decay`, with no mean: that option's default. */
  defaultDecay?: number;
  /** Whether the parameters keep the variance positive. */
  isValid: (params: Params<Own>) => boolean;
  /** What `isValid` asks for beyond the right signs. */
  needs?: string;
  /** Per lag, the expected news as a multiple of that day's state. */
  reactions: (params: Params<Own>, moments: Moments) => number[];
  /** Per lag, the weight of that day's state. By default `beta`. */
  carryOver?: (params: Params<Own>) => number[];
  /** By default, the sum of the reactions and `beta`. */
  persistence?: (params: Params<Own>) => number;
  /** Tomorrow's variance when all is at rest at `variance`, for a model in which older shocks of 0 are not rest. */
  newsImpact?: (params: Params<Own>, variance: number, shock: number) => number;
  /** What should make a user doubt a fit with these parameters, as clauses without figures. */
  doubts?: (params: Params<Own>) => Notice[];
}
