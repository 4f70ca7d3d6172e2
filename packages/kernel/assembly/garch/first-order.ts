import { Doubles } from '../arrays/doubles';
import { add, between, both, div, first, mul, mulAdd, sub, total } from '../arrays/pair';
import { affine, dot, fill, multiply, sum } from '../arrays/vector';
import { Days, Law } from '../laws/law';
import { ArmaMean } from './arma-mean';
import { GarchLikelihood, SCORE_CAP } from './likelihood';
import { VarianceModel } from './variance-model';

/**
 * A faster `GarchLikelihood` for GARCH(1,1) with at most an AR(1) mean, which nearly every fit and backtest uses. The
 * general class makes about twenty passes over the sample. This class makes three: one forward, one for the law and
 * one backward. The full outer product of scores is left to the general class.
 */
export class FirstOrderLikelihood extends GarchLikelihood {
  private readonly days: Days;
  private readonly byShape: Doubles;
  /** The lagged returns x[t-1]. Without an AR term this is x[t], which is then multiplied by 0. */
  private readonly lagged: Doubles;
  // The sample's moments, from which the mean squared shock follows without a pass.
  private readonly meanNow: f64;
  private readonly meanBefore: f64;
  private readonly varianceNow: f64;
  private readonly varianceBefore: f64;
  private readonly covariance: f64;
  private readonly at: Doubles;
  /** The general class's curvature, computed once, at the first point where it is needed. */
  private readonly outerProducts: Doubles;
  private hasOuterProducts: bool = false;

  static suits(mean: ArmaMean, variance: VarianceModel, law: Law): bool {
    return variance.isFirstOrderGarch && mean.ar <= 1 && mean.ma == 0 && law.canWeigh && mean.n > 2;
  }

  constructor(mean: ArmaMean, variance: VarianceModel, law: Law) {
    super(mean, variance, law);
    const n = mean.n;
    const lagged = mean.x.from(-mean.ar);
    const meanNow = sum(mean.x, n) / n;
    const meanBefore = meanNow + (mean.ar * (lagged[0] - mean.x[n - 1])) / n;
    this.days = new Days(mean.shocks, variance.state, n);
    this.byShape = Doubles.create(law.size);
    this.at = Doubles.create(mean.size + 3 + law.size);
    this.outerProducts = Doubles.create((mean.size + 3 + law.size) ** 2);
    this.lagged = lagged;
    this.meanNow = meanNow;
    this.meanBefore = meanBefore;
    const now = mean.shocks;
    const before = variance.state;
    affine(now, 1, mean.x, -meanNow, n);
    affine(before, 1, lagged, -meanBefore, n);
    this.varianceNow = dot(now, now, n) / n;
    this.varianceBefore = dot(before, before, n) / n;
    this.covariance = dot(now, before, n) / n;
  }

  private get phi(): f64 {
    return this.mean.ar > 0 ? this.at[1] : 0;
  }

  private get meanShock(): f64 {
    return this.meanNow - this.at[0] - this.phi * this.meanBefore;
  }

  private get meanSquare(): f64 {
    const phi = this.phi;
    return (
      this.varianceNow +
      phi * (phi * this.varianceBefore - 2 * this.covariance) +
      this.meanShock * this.meanShock
    );
  }

  value(params: Doubles): f64 {
    this.at.copyFrom(params, this.size);
    this.select(params);
    this.recur();
    return -this.law.weigh(this.days, this.byShape);
  }

  filterWithoutValue(params: Doubles): bool {
    this.at.copyFrom(params, this.size);
    this.select(params);
    this.recur();
    this.standardize();
    return true;
  }

  /** Two days at a time: h[t] = omega·(1 + beta) + alpha·(e²[t-1] + beta·e²[t-2]) + beta²·h[t-2]. */
  private recur(): void {
    const n = this.n;
    const x = this.mean.x;
    const lagged = this.lagged;
    const shocks = this.days.shocks;
    const variances = this.days.variances;
    const own = this.at.from(this.mean.size);
    const start = this.meanSquare;
    const mu = both(this.at[0]);
    const phi = both(this.phi);
    const constant = both(own[0] * (1 + own[2]));
    const alpha = both(own[1]);
    const alphaBeta = both(own[1] * own[2]);
    const betaSquared = both(own[2] * own[2]);
    let e = sub(sub(x.pair(0), mu), mul(phi, lagged.pair(0)));
    let squares = mul(e, e);
    variances[-1] = start;
    variances[0] = own[0] + (own[1] + own[2]) * start;
    variances[1] = own[0] + own[1] * first(squares) + own[2] * variances[0];
    shocks.setPair(0, e);
    let h = variances.pair(0);
    // Each step advances four days from one earlier h, which halves the chain of dependent operations.
    const betaFourth = mul(betaSquared, betaSquared);
    for (let t = 2; t < n; t += 4) {
      const older = squares;
      e = sub(sub(x.pair(t), mu), mul(phi, lagged.pair(t)));
      const middle = mul(e, e);
      shocks.setPair(t, e);
      e = sub(sub(x.pair(t + 2), mu), mul(phi, lagged.pair(t + 2)));
      squares = mul(e, e);
      shocks.setPair(t + 2, e);
      const near = mulAdd(alpha, between(older, middle), mulAdd(alphaBeta, older, constant));
      const far = mulAdd(alpha, between(middle, squares), mulAdd(alphaBeta, middle, constant));
      variances.setPair(t, mulAdd(betaSquared, h, near));
      h = mulAdd(betaFourth, h, mulAdd(betaSquared, near, far));
      variances.setPair(t + 2, h);
    }
    shocks[n] = 0;
    variances[n] = 1;
  }

  /**
   * The gradient in reverse mode. The adjoint of h[t] is a[t] = byVariance[t] + beta·a[t+1].
   * Day t's shock enters h[t+1], so its effect is weighted by a[t+1].
   */
  gradient(_params: Doubles, out: Doubles): void {
    const n = this.n;
    const lagged = this.lagged;
    const days = this.days;
    const shocks = days.shocks;
    const variances = days.variances;
    const byShock = days.byShock;
    const byVariance = days.byVariance;
    const own = this.at.from(this.mean.size);
    const twoAlpha = both(2 * own[1]);
    const beta = both(own[2]);
    const betaSquared = mul(beta, beta);
    // The last day's shock enters no later variance.
    // The last one or two days are handled before the loop, so that no pair reaches past the sample.
    const last = n - 1 - ((n - 1) & 1);
    byVariance[n] = byVariance[n + 1] = 0;
    const isPair = last + 1 < n;
    let next = f64x2(isPair ? byVariance[n - 1] : 0, 0);
    let news = mul(next, shocks.pair(last));
    let slope = f64x2(byShock[last] + 2 * own[1] * first(news), isPair ? byShock[last + 1] : 0);
    let byOmega = next;
    let byAlpha = mul(news, shocks.pair(last));
    let byBeta = mul(next, variances.pair(last));
    let byMu = slope;
    let byPhi = mul(slope, f64x2(lagged[last], isPair ? lagged[last + 1] : 0));
    for (let t = last - 2; t >= 0; t -= 2) {
      next = mulAdd(betaSquared, next, mulAdd(beta, byVariance.pair(t + 2), byVariance.pair(t + 1)));
      news = mul(next, shocks.pair(t));
      slope = mulAdd(twoAlpha, news, byShock.pair(t));
      byOmega = add(byOmega, next);
      byAlpha = mulAdd(news, shocks.pair(t), byAlpha);
      byBeta = mulAdd(next, variances.pair(t), byBeta);
      byMu = add(byMu, slope);
      byPhi = mulAdd(slope, lagged.pair(t), byPhi);
    }
    // The first day's variance comes from the mean squared shock, which moves with the mean.
    const byFirst = byVariance[0] + own[2] * first(next);
    const byMeanSquare = 2 * byFirst * (own[1] + own[2]);
    out[0] = total(byMu) + byMeanSquare * this.meanShock;
    const crossMoment = this.covariance - this.phi * this.varianceBefore + this.meanShock * this.meanBefore;
    if (this.mean.ar > 0) out[1] = total(byPhi) + byMeanSquare * crossMoment;
    const byOwn = out.from(this.mean.size);
    byOwn[0] = -total(byOmega) - byFirst;
    byOwn[1] = -total(byAlpha) - byFirst * variances[-1];
    byOwn[2] = -total(byBeta) - byFirst * variances[-1];
    for (let i = 0; i < this.law.size; i++) byOwn[3 + i] = -this.byShape[i];
  }

  /**
   * A block-diagonal curvature, with one block each for the mean, the variance and the law.
   * Only the law's block needs the general class.
   */
  curvature(params: Doubles, out: Doubles): void {
    const size = this.size;
    if (!this.isNearKnownPeak) {
      if (this.law.size == 0) fill(out, 0, size * size);
      else if (!this.hasOuterProducts) super.curvature(params, this.outerProducts);
      if (this.law.size > 0) out.copyFrom(this.outerProducts, size * size);
      this.hasOuterProducts = true;
      this.measureMean(out);
    }
    this.measureVariance(out);
  }

  /** The mean's block, Σ score·score', ignoring each shock's effect on later variances. */
  private measureMean(out: Doubles): void {
    const n = this.n;
    const size = this.size;
    const byShock = this.days.byShock;
    const byPhi = this.z;
    multiply(byPhi, byShock, this.lagged, n);
    this.isolate(out, 0, this.mean.size);
    out[0] = dot(byShock, byShock, n);
    if (this.mean.ar == 0) return;
    out[1] = out[size] = dot(byShock, byPhi, n);
    out[size + 1] = dot(byPhi, byPhi, n);
  }

  /** Fisher's information: Σ (∂h/h)(∂h/h)' times the mean square of the scores in ln h. */
  private measureVariance(out: Doubles): void {
    const n = this.n;
    const shocks = this.days.shocks;
    const variances = this.days.variances;
    const byVariance = this.days.byVariance;
    const offset = this.mean.size;
    const start = variances[-1];
    const decay = this.at[offset + 2];
    const beta = both(decay);
    const betaSquared = mul(beta, beta);
    const constant = both(1 + decay);
    const cap = both(SCORE_CAP / 2);
    let squares = mul(shocks.pair(0), shocks.pair(0));
    // ∂h/∂omega, ∂h/∂alpha and ∂h/∂beta
    let w = f64x2(1, 1 + decay);
    let a = f64x2(start, first(squares) + decay * start);
    let b = f64x2(start, variances[0] + decay * start);
    // Two loops are used, because the sums and the recursions do not fit in the registers together.
    // The three arrays below are free at this point, and serve as scratch space.
    const byOmega = this.z;
    const byAlpha = this.byState;
    const byBeta = this.adjoint;
    for (let t = 0; t + 1 < n; t += 2) {
      const h = variances.pair(t);
      const inverse = div(both(1), h);
      byOmega.setPair(t, mul(inverse, w));
      byAlpha.setPair(t, mul(inverse, a));
      byBeta.setPair(t, mul(inverse, b));
      const older = squares;
      squares = mul(shocks.pair(t + 2), shocks.pair(t + 2));
      w = mulAdd(betaSquared, w, constant);
      a = mulAdd(betaSquared, a, mulAdd(beta, older, between(older, squares)));
      b = mulAdd(betaSquared, b, mulAdd(beta, h, variances.pair(t + 1)));
    }
    let ww = both(0);
    let wa = ww;
    let wb = ww;
    let aa = ww;
    let ab = ww;
    let bb = ww;
    let scores = ww;
    for (let t = 0; t + 1 < n; t += 2) {
      const sw = byOmega.pair(t);
      const sa = byAlpha.pair(t);
      const sb = byBeta.pair(t);
      ww = mulAdd(sw, sw, ww);
      wa = mulAdd(sw, sa, wa);
      wb = mulAdd(sw, sb, wb);
      aa = mulAdd(sa, sa, aa);
      ab = mulAdd(sa, sb, ab);
      bb = mulAdd(sb, sb, bb);
      const score = f64x2.pmin(mul(byVariance.pair(t), variances.pair(t)), cap);
      scores = mulAdd(score, score, scores);
    }
    const k = total(scores) / n;
    const size = this.size;
    this.isolate(out, offset, offset + 3);
    const block = out.from(offset * size + offset);
    block[0] = k * total(ww);
    block[1] = block[size] = k * total(wa);
    block[2] = block[2 * size] = k * total(wb);
    block[size + 1] = k * total(aa);
    block[size + 2] = block[2 * size + 1] = k * total(ab);
    block[2 * size + 2] = k * total(bb);
  }

  standardize(): void {
    const z = this.z;
    const precision = this.variance.precision;
    const shocks = this.days.shocks;
    const variances = this.days.variances;
    for (let t = 0, n = this.n; t < n; t += 2) {
      const inverse = div(both(1), f64x2.sqrt(variances.pair(t)));
      precision.setPair(t, inverse);
      z.setPair(t, mul(shocks.pair(t), inverse));
    }
  }

  protected fillScores(rows: Doubles, hasMean: bool, cap: f64): void {
    super.value(this.at);
    this.law.differentiate(this.z, Doubles.create(this.law.size));
    this.differentiateDays();
    super.fillScores(rows, hasMean, cap);
  }
}
