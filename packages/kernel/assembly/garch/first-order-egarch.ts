import { Doubles, rowStride } from '../arrays/doubles';
import { add, between, both, first, mul, mulAdd, second, sub, total } from '../arrays/pair';
import { addScaled, dot } from '../arrays/vector';
import { GarchLikelihood } from './likelihood';

/** E|z| for the normal law; under another law the difference moves into omega. */
export const NORMAL_SIZE: f64 = 0.7978845608028654;

/** The sign bit alone. */
function signOf(pair: v128): v128 {
  return v128.and(pair, i64x2.splat(i64.MIN_VALUE));
}

function setApart(out: Doubles, stride: i32, pair: v128): void {
  out[0] = first(pair);
  out[stride] = second(pair);
}

/** The same likelihood for EGARCH(1,1), whose derivatives take a pass or two where the general form takes many. */
export class FirstOrderEgarchLikelihood extends GarchLikelihood {
  /** ∂state[t + 1] / ∂state[t], kept in an array that this gradient has no other use for. */
  private get feedbacks(): Doubles {
    return this.adjoint;
  }

  /** The variance's kinks lie where a shock is 0, and only the mean moves those. */
  countKinked(): i32 {
    return this.law.hasKink ? this.size : this.mean.size;
  }

  /**
   * Reverse mode, two days at a time. The adjoint of ln σ²[t] is a[t] = direct[t] + feedback[t]·a[t+1], with
   * direct = -(1 + slope·z)/2 and feedback = beta - (alpha·|z| + gamma·z)/2. Day t's news meets a[t+1].
   */
  gradient(_params: Doubles, out: Doubles): void {
    const n = this.n;
    const variance = this.variance;
    const residuals = this.z;
    const slopes = this.law.slope;
    const states = variance.state;
    const precisions = variance.precision;
    const byShock = this.byShock;
    const byState = this.byState;
    const feedbacks = this.feedbacks;
    this.law.differentiate(residuals, out.from(this.firstShape));
    // The day that fills an odd sample's last pair has no direct effect.
    residuals[n] = 1;
    slopes[n] = -1;
    states[n] = precisions[n] = 0;
    const alpha = both(variance.params[1]);
    const gamma = both(variance.params[2]);
    const beta = both(variance.params[3]);
    let direct = both(0);
    let feedback = direct;
    let adjoint = direct;
    let byOmega = direct;
    let bySize = direct;
    let byGamma = direct;
    let byBeta = direct;
    for (let t = (n - 1) & ~1; t >= 0; t -= 2) {
      const z = residuals.pair(t);
      const sign = signOf(z);
      const reaction = add(v128.xor(alpha, sign), gamma);
      const half = mul(z, both(-0.5));
      const laterDirect = direct;
      const laterFeedback = feedback;
      const laterAdjoint = adjoint;
      direct = mulAdd(slopes.pair(t), half, both(-0.5));
      feedback = mulAdd(reaction, half, beta);
      adjoint = mulAdd(
        mul(feedback, between(feedback, laterFeedback)),
        adjoint,
        mulAdd(feedback, between(direct, laterDirect), direct),
      );
      const next = between(adjoint, laterAdjoint);
      const bySign = mul(next, z);
      byOmega = sub(byOmega, next);
      bySize = sub(bySize, v128.xor(bySign, sign));
      byGamma = sub(byGamma, bySign);
      byBeta = sub(byBeta, mul(next, states.pair(t)));
      byState.setPair(t, direct);
      feedbacks.setPair(t, feedback);
      byShock.setPair(t, mul(precisions.pair(t), mulAdd(next, reaction, slopes.pair(t))));
    }
    const byFirst = first(adjoint);
    addScaled(byShock, (2 * byFirst * variance.presampleDerivative(0)) / n, this.mean.shocks, n);
    this.mean.pullBack(byShock, out);
    for (let i = 0; i < this.mean.size; i++) out[i] = -out[i];
    for (let i = this.firstShape; i < this.size; i++) out[i] = -out[i];
    const byOwn = out.from(this.mean.size);
    byOwn[0] = total(byOmega) - byFirst;
    byOwn[1] = total(bySize) - NORMAL_SIZE * total(byOmega);
    byOwn[2] = total(byGamma);
    byOwn[3] = total(byBeta) - byFirst * states[-1];
  }

  /** Forward mode. The state's derivatives by (omega, alpha) and by (gamma, beta) ride in two pairs. */
  protected fillScores(rows: Doubles, hasMean: bool, cap: f64): void {
    const n = this.n;
    const stride = rowStride(n);
    const residuals = this.z;
    const states = this.variance.state;
    const byState = this.byState;
    const feedbacks = this.feedbacks;
    const own = rows.from(this.mean.size * stride);
    for (let t = 0; t < n; t += 2) byState.setPair(t, f64x2.pmin(byState.pair(t), both(cap / 2)));
    let u = f64x2(1, 0);
    let v = f64x2(0, states[-1]);
    for (let t = 0; t < n; t++) {
      setApart(own.from(t), stride, mul(u, both(byState[t])));
      setApart(own.from(2 * stride + t), stride, mul(v, both(byState[t])));
      u = mulAdd(u, both(feedbacks[t]), f64x2(1, Math.abs(residuals[t]) - NORMAL_SIZE));
      v = mulAdd(v, both(feedbacks[t]), f64x2(residuals[t], states[t]));
    }
    for (let i = 0; hasMean && i < this.mean.size; i += 2)
      this.fillMeanScores(i, rows.from(i * stride), i + 1 < this.mean.size ? stride : 0);
  }

  /** For two of the mean's parameters, whose rows are `stride` apart; for one if that is 0. */
  private fillMeanScores(index: i32, row: Doubles, stride: i32): void {
    const n = this.n;
    const mean = this.mean;
    const other = row.from(stride);
    const residuals = this.z;
    const slopes = this.law.slope;
    const precisions = this.variance.precision;
    const byState = this.byState;
    const feedbacks = this.feedbacks;
    const alpha = both(this.variance.params[1]);
    const gamma = both(this.variance.params[2]);
    mean.shockDerivative(index, row);
    if (stride > 0) mean.shockDerivative(index + 1, other);
    const byMeanSquare = (2 * this.variance.presampleDerivative(0)) / n;
    let state = mul(both(byMeanSquare), f64x2(dot(mean.shocks, row, n), dot(mean.shocks, other, n)));
    for (let t = 0; t < n; t++) {
      const change = mul(f64x2(row[t], other[t]), both(precisions[t]));
      const reaction = add(v128.xor(alpha, signOf(both(residuals[t]))), gamma);
      setApart(row.from(t), stride, mulAdd(state, both(byState[t]), mul(change, both(slopes[t]))));
      state = mulAdd(state, both(feedbacks[t]), mul(change, reaction));
    }
  }
}
