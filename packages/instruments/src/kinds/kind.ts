/** What every instrument's terms hold. */
export interface Terms {
  /** The code of the currency that it is worth an amount of. Left out for the base currency. */
  currency?: string;
}

/** A factor's level in each of the states, by the factor's id. */
export type LevelsOf = (factor: string) => ArrayLike<number>;

/** How instruments of one kind are valued. */
export interface Kind<Own extends Terms> {
  /** The ids of the factors that the value in its own currency depends on. It refuses faulty terms. */
  factors: (terms: Own) => string[];
  /** Writes the value of one unit in each state, in its own currency. */
  value: (terms: Own, levelsOf: LevelsOf, out: Float64Array) => void;
}
