/**
 * Euler's allocation of ES: each asset's mean loss over the scenarios that make up the portfolio's tail.
 * Scenarios tied at the VaR share what is left of the tail, so the parts add up to the ES exactly.
 */
export class TailLedger {
  readonly #beyond: Float64Array;
  readonly #atCutoff: Float64Array;
  #beyondCount = 0;
  #tiedCount = 0;

  constructor(
    private readonly valueAtRisk: number,
    private readonly weights: number[],
  ) {
    this.#beyond = new Float64Array(weights.length);
    this.#atCutoff = new Float64Array(weights.length);
  }

  add(assets: Float64Array[], portfolio: Float64Array): void {
    for (let s = 0; s < portfolio.length; s++) {
      if (-portfolio[s] < this.valueAtRisk) continue;
      const isBeyond = -portfolio[s] > this.valueAtRisk;
      if (isBeyond) this.#beyondCount++;
      else this.#tiedCount++;
      const sums = isBeyond ? this.#beyond : this.#atCutoff;
      for (let j = 0; j < sums.length; j++) sums[j] -= assets[j][s];
    }
  }

  /** `tailCount` is the number of scenarios times (1 - level). */
  contributions(tailCount: number): Float64Array {
    const tiedShare = (tailCount - this.#beyondCount) / this.#tiedCount;
    return this.#beyond.map(
      (sum, j) => (this.weights[j] * (sum + tiedShare * this.#atCutoff[j])) / tailCount + 0,
    );
  }
}
