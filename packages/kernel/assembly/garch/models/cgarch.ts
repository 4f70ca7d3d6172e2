import { Doubles } from '../../arrays/doubles';
import { recurBackward, recurForward } from '../../arrays/recursion';
import { addScaled, dot, fill, multiply } from '../../arrays/vector';
import { Constraints } from '../../optimize/constraints';
import { ModelFactory } from '../process';
import { Regressors } from '../regressors';
import { MAX_PERSISTENCE, MIN_OMEGA, News, Term, VarianceModel } from '../variance-model';
import { Garch } from './garch';

const OMEGA = 0;
const ALPHA = 1;
const BETA = 2;
const RHO = 3;
const PHI = 4;

/** (alpha, beta, rho, phi) in each region where the likelihood has its separate maxima. */
// prettier-ignore
const STARTS: StaticArray<f64> = [
  0.08, 0.85, 0.997, 0.02,
  0.08, 0.6, 0.99, 0.04,
  0.05, 0.1, 0.98, 0.06,
  0.03, 0.95, 0.9999, 0.08,
  0.1, 0.8, 0.999, 0,
  0.02, 0.96, 0.9995, 0,
  0.15, 0.3, 0.995, 0.005,
  0.1, 0.1, 0.9, 0.05,
];

/**
 * Engle and Lee (1999), with the right sides taken the day before:
 * q = omega + rho·q + phi·(e² - σ²), and σ² = (the new q) + alpha·(e² - q) + beta·(σ² - q).
 * Before the sample, q is the mean squared shock too. Derivatives and paths use the form without q, in which
 * p = alpha + beta and v = e² - σ²:
 * σ²[t] = omega·(1 - p) + (rho + p)·σ²[t-1] - rho·p·σ²[t-2] + (alpha + phi)·v[t-1] - (phi·p + alpha·rho)·v[t-2]
 */
class ComponentGarch extends VarianceModel {
  private readonly squares: Doubles;
  /** The recursion in earlier states is two of the first order in a row, with these weights. */
  private readonly roots: Doubles = Doubles.create(2);
  private readonly between: Doubles;

  constructor(n: i32) {
    super(n, 1, 1, Regressors.none(), false, 2, 2);
    this.squares = Doubles.withHistory(n, 2);
    this.between = Doubles.create(n);
    this.nested = new Garch(n, 1, 1, this.regressors);
    // alpha and phi each weigh e² at both lags. Only the news' slopes are used.
    for (let i = 0; i < 4; i++) this.terms.push(new Term(i & 1 ? PHI : ALPHA, 1 + (i >> 1), new News(0, 0)));
  }

  /** 0 <= phi <= beta and alpha + beta <= rho keep both q and σ² positive. */
  constrain(constraints: Constraints, offset: i32): void {
    constraints.bound(offset + OMEGA, MIN_OMEGA, Infinity);
    constraints.bound(offset + ALPHA, 0, Infinity);
    constraints.bound(offset + RHO, -Infinity, MAX_PERSISTENCE);
    constraints.bound(offset + PHI, 0, Infinity);
    const positive = constraints.atLeast(0).from(offset);
    positive[BETA] = 1;
    positive[PHI] = -1;
    const ordered = constraints.atLeast(0).from(offset);
    ordered[RHO] = 1;
    ordered[ALPHA] = -1;
    ordered[BETA] = -1;
  }

  /** With alpha at 0, σ² is q, which is a GARCH(1,1). */
  start(params: Doubles, alpha: f64, beta: f64): void {
    params[OMEGA] = 1 - alpha - beta;
    params[ALPHA] = 0;
    params[BETA] = alpha + beta / 2;
    params[RHO] = alpha + beta;
    params[PHI] = alpha;
  }

  /**
   * The first start is GARCH(1,1) as the long-run component. The second is GARCH(1,1) as the short-run component around
   * a constant level. The rest come from the table.
   */
  startBeside(params: Doubles, nested: Doubles, index: i32): bool {
    const row = 4 * (index - 2);
    if (row >= STARTS.length) return false;
    this.start(params, nested[ALPHA], nested[BETA]);
    if (index == 1) {
      params.copyFrom(nested, 3);
      params[RHO] = MAX_PERSISTENCE;
      params[PHI] = 0;
    }
    if (row >= 0) params.from(ALPHA).copyFrom(changetype<Doubles>(STARTS).from(row), 4);
    params[OMEGA] = index > 0 ? 1 - params[RHO] : nested[OMEGA];
    return true;
  }

  repair(params: Doubles): void {
    params[BETA] = max(0, min(params[BETA], params[RHO] - params[ALPHA]));
    params[PHI] = min(params[PHI], params[BETA]);
  }

  filter(shocks: Doubles, meanSquare: f64): void {
    const params = this.params;
    const squares = this.squares;
    const state = this.state;
    const omega = params[OMEGA];
    const alpha = params[ALPHA];
    const beta = params[BETA];
    const rho = params[RHO];
    const phi = params[PHI];
    multiply(squares, shocks, shocks, this.n);
    this.setPresample(squares, meanSquare);
    this.setPresample(state, meanSquare);
    let q = meanSquare;
    let variance = meanSquare;
    for (let t = 0, n = this.n; t < n; t++) {
      const square = squares[t - 1];
      const passing = alpha * (square - q) + beta * (variance - q);
      q = omega + rho * q + phi * (square - variance);
      variance = q + passing;
      state[t] = variance;
    }
    this.linkVariance();
  }

  differentiate(shocks: Doubles): void {
    const params = this.params;
    for (let i = 0; i < 4; i++) {
      const news = this.terms[i].news;
      news.slopes = shocks;
      news.slopeFactor = i < 2 ? 2 : -2 * (i == 2 ? params[RHO] : this.passingPersistence());
    }
    const slow = params[RHO] - params[PHI];
    const gap = Math.sqrt(
      max(0, (slow - params[BETA]) * (slow - params[BETA]) + 4 * params[ALPHA] * params[PHI]),
    );
    this.roots[0] = (slow + params[BETA] - gap) / 2;
    this.roots[1] = (slow + params[BETA] + gap) / 2;
  }

  /** p */
  private passingPersistence(): f64 {
    return this.params[ALPHA] + this.params[BETA];
  }

  /** From the form without q, but for the first day, whose σ² is omega + rho·q. */
  directDerivative(index: i32): Doubles {
    const params = this.params;
    const rho = params[RHO];
    const p = this.passingPersistence();
    const out = this.scratch;
    const isInP = index == ALPHA || index == BETA;
    fill(out, index == OMEGA ? 1 - p : isInP ? -params[OMEGA] : 0, this.n);
    if (isInP) this.addLags(1, -rho, f64(index == ALPHA), -params[PHI] - (index == ALPHA ? rho : 0));
    if (index == RHO) this.addLags(1, -p, 0, -params[ALPHA]);
    if (index == PHI) this.addLags(0, 0, 1, -p);
    out[0] = index == RHO ? this.state[-1] : f64(index == OMEGA);
    return out;
  }

  private addLags(ofState: f64, ofOlderState: f64, ofSurprise: f64, ofOlderSurprise: f64): void {
    const out = this.scratch;
    addScaled(out, ofState - ofSurprise, this.state.from(-1), this.n);
    addScaled(out, ofOlderState - ofOlderSurprise, this.state.from(-2), this.n);
    addScaled(out, ofSurprise, this.squares.from(-1), this.n);
    addScaled(out, ofOlderSurprise, this.squares.from(-2), this.n);
  }

  byOmega(adjoint: Doubles): f64 {
    return dot(adjoint, this.directDerivative(OMEGA), this.n);
  }

  presampleDerivative(t: i32): f64 {
    return this.params[RHO] * (t == 0 ? 1 : -this.passingPersistence());
  }

  propagate(out: Doubles, direct: Doubles): void {
    recurForward(this.between, direct, this.roots, 1, this.n);
    recurForward(out, this.between, this.roots.from(1), 1, this.n);
  }

  pullBack(out: Doubles, byState: Doubles): void {
    recurBackward(this.between, byState, this.roots, 1, this.n);
    recurBackward(out, this.between, this.roots.from(1), 1, this.n);
  }

  impact(lag: i32, shock: f64, state: f64): f64 {
    const params = this.params;
    const p = this.passingPersistence();
    const surprise = shock * shock - state;
    return lag == 1
      ? (params[RHO] + p) * state + (params[ALPHA] + params[PHI]) * surprise
      : -params[RHO] * p * state - (params[PHI] * p + params[ALPHA] * params[RHO]) * surprise;
  }

  predict(shocks: Doubles, state: Doubles): f64 {
    const constant = this.params[OMEGA] * (1 - this.passingPersistence());
    return constant + this.impact(1, shocks[-1], state[-1]) + this.impact(2, shocks[-2], state[-2]);
  }
}

export const cgarchModel: ModelFactory = (n) => new ComponentGarch(n);
