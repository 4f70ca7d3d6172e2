import { Doubles } from './doubles';
import { fill } from './vector';

const POINTS = 4;

/** The cubic through the last four points added, in Newton's form. It predicts NaN until it has four distinct ones. */
export class Extrapolation {
  /** Newest first. */
  private readonly places: Doubles = Doubles.create(POINTS);
  private readonly differences: Doubles = Doubles.create(POINTS);

  constructor() {
    fill(this.places, NaN, POINTS);
    fill(this.differences, NaN, POINTS);
  }

  add(x: f64, y: f64): void {
    let difference = y;
    for (let k = 0; k < POINTS; k++) {
      const older = this.differences[k];
      this.differences[k] = difference;
      difference = (difference - older) / (x - this.places[k]);
    }
    for (let k = POINTS - 1; k > 0; k--) this.places[k] = this.places[k - 1];
    this.places[0] = x;
  }

  predict(x: f64): f64 {
    let y: f64 = 0;
    for (let k = POINTS - 1; k >= 0; k--) y = this.differences[k] + (x - this.places[k]) * y;
    return y;
  }
}
