/** Discrete losses, largest first. */
export interface Atoms {
  losses: Float64Array;
  probabilities: Float64Array;
  /** The probability of each loss and all before it. */
  cumulative: Float64Array;
}
