import { Doubles } from '../arrays/doubles';

/** Outside series that drive the variance. Each is rescaled in place to a mean size of 1. */
export class Regressors {
  readonly scales: Doubles;

  /** A column of `values` has what acts on each of `length` returns, then on the day after. The first `skipped` are not modelled. */
  constructor(
    readonly count: i32,
    private readonly values: Doubles,
    private readonly length: i32,
    private readonly skipped: i32,
  ) {
    this.scales = Doubles.create(count);
    for (let j = 0; j < count; j++) {
      const column = values.from(j * (length + 1));
      let scale: f64 = 0;
      for (let t = 0; t <= length; t++) scale += Math.abs(column[t]);
      scale = scale > 0 ? scale / (length + 1) : 1;
      for (let t = 0; t <= length; t++) column[t] /= scale;
      this.scales[j] = scale;
    }
  }

  static none(): Regressors {
    return new Regressors(0, changetype<Doubles>(0), 0, 0);
  }

  /** Element t acts on modelled day t. */
  column(j: i32): Doubles {
    return this.values.from(j * (this.length + 1) + this.skipped);
  }
}
