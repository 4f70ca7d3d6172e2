import { Doubles } from '../arrays/doubles';
import { quadraticForm } from '../arrays/matrix';
import { Point } from '../optimize/objective';
import { Outcome, QuasiNewton, Referee } from '../optimize/quasi-newton';
import { bestThatReacts, endsInCrash } from './crash';
import { GarchLikelihood } from './likelihood';
import { SkewedBound } from './skewed-bound';
import { FLAT_STARTS, STARTS, USUAL_STARTS } from './starts';
import { FLAT, MAX_PEAKS, ownTrailLength, Trail } from './trail';
import { VarianceModel } from './variance-model';

/** On a flat likelihood, a window tries one further start for each this many of its days. */
const DAYS_PER_TURN = 250;
const MAX_TANGENTS = 12;
// The next five are differences in log-likelihood.
const ROUNDING: f64 = 1e-7;
/** A peak or a descent that is this much lower than the best is given up. */
const HOPELESS: f64 = 8;
/** A descent that is heading this close to a known peak has found that peak. */
const SAME_PEAK: f64 = 0.05;
/** If the best peak's lead is below this, each window tries a few of the starts in turn, and not all at once. */
const TURNS_LEAD: f64 = 2.3;
/** If a new day changes the best peak by this much, a new peak may have arisen anywhere. */
const UPHEAVAL: f64 = 1;
/** Points whose 1 - beta differ by this factor are in different regions. */
const OTHER_REGION: f64 = 2.5;
/** New peaks are sought at least once in this many windows. */
const MAX_AGE: f64 = 25;
/** `MAX_AGE` for a variance with more than GARCH(1,1)'s three parameters, where a peak can arise within a week. */
const MAX_AGE_OF_RICH_MODEL: f64 = 5;

/**
 * Finds the highest maximum of a GARCH likelihood. From one window to the next it follows every
 * local maximum it knows, since any may overtake the best, and looks for new ones as the data change.
 */
export class PeakSearch extends Referee {
  readonly optimizer: QuasiNewton;
  /** Best first. */
  private readonly peaks: Point[] = [];
  private readonly gap: Doubles;
  private readonly bound: SkewedBound | null;
  private nested: PeakSearch | null = null;
  private isDiscarded: bool = false;
  /** How far the best peak is above anything seen in another region. */
  private lead: f64 = Infinity;

  constructor(private readonly likelihood: GarchLikelihood) {
    super();
    this.optimizer = new QuasiNewton(likelihood);
    this.gap = Doubles.create(likelihood.size);
    this.bound =
      likelihood.law.isSkewed && likelihood.variance.asymmetricBound >= 0
        ? new SkewedBound(likelihood)
        : null;
    const simpler = likelihood.variance.nested;
    if (simpler) this.nested = new PeakSearch(new GarchLikelihood(likelihood.mean, simpler, likelihood.law));
  }

  /** The length of the trail in memory, including the nested model's, which is stored after this model's. */
  trailLength(): i32 {
    const nested = this.nested;
    return ownTrailLength(this.likelihood.size) + (nested ? nested.trailLength() : 0);
  }

  /** Returns the best point, or null if no descent succeeded. A zeroed `memory` makes a cold start. */
  run(memory: Doubles, scale: f64): Point | null {
    const trail = changetype<Trail>(memory);
    const size = this.likelihood.size;
    const stored = memory.from(offsetof<Trail>() / 8);
    const stride = size + size * size;
    // Where kinks roughen the variance, the peak reached depends on the path, so every window starts afresh.
    if (this.likelihood.variance.hasKink) trail.peaks = 0;
    let shock: f64 = 0;
    for (let i = 0; i < trail.peaks; i++) {
      const point = new Point(size);
      point.x.copyFrom(stored.from(i * stride), size);
      point.hessian.copyFrom(stored.from(i * stride + size), size * size);
      this.likelihood.rescale(point.x, trail.scale / scale);
      this.likelihood.constraints.snap(point.x);
      this.descend(point, true);
      if (i == 0) shock = this.optimizer.firstGain;
    }
    trail.drift += shock;
    trail.age++;
    const maxAge = this.likelihood.variance.size > 3 ? MAX_AGE_OF_RICH_MODEL : MAX_AGE;
    const nested = this.nested;
    const floor = nested ? nested.run(memory.from(ownTrailLength(size)), scale) : null;
    // The search for new peaks can be spread over some days, since a new peak starts below the one that it splits from.
    const canWait = this.likelihood.variance.isFirstOrderGarch && this.peaks.length > 0 && shock < UPHEAVAL;
    if (canWait && trail.lead < TURNS_LEAD) {
      const turns = min(FLAT_STARTS, max(1, (this.likelihood.n + 1) / DAYS_PER_TURN));
      for (let i = 0; i < turns; i++) this.takeTurn(trail);
    } else if (this.isBelow(floor) || trail.isStale(maxAge)) {
      if (floor) this.exploreBeside(floor);
      else this.explore();
      trail.lead = this.lead;
      trail.roundLead = Infinity;
      trail.age = trail.drift = 0;
    }
    trail.scale = scale;
    trail.peaks = 0;
    for (let i = 0; i < min(this.peaks.length, MAX_PEAKS); i++) {
      const peak = this.peaks[i];
      if (peak.value > this.peaks[0].value + HOPELESS) break;
      stored.from(i * stride).copyFrom(peak.x, size);
      stored.from(i * stride + size).copyFrom(peak.hessian, size * size);
      trail.peaks++;
    }
    if (this.peaks.length == 0) return null;
    const bound = this.bound;
    if (bound) bound.settle(this.peaks[0].x);
    const mean = this.likelihood.mean;
    if (!this.likelihood.variance.isFirstOrderGarch || !endsInCrash(mean)) return this.peaks[0];
    return bestThatReacts(this.peaks, mean.size + 1, HOPELESS, this.optimizer);
  }

  /** Puts the point at one of the starts. The mean and law are taken from the best peak, if there is one. */
  start(point: Point, index: i32): void {
    const likelihood = this.likelihood;
    if (this.peaks.length > 0) point.x.copyFrom(this.peaks[0].x, likelihood.size);
    else {
      likelihood.mean.start(point.x);
      likelihood.law.start(point.x.from(likelihood.firstShape));
    }
    likelihood.variance.start(point.x.from(likelihood.mean.size), STARTS[2 * index], STARTS[2 * index + 1]);
  }

  private explore(): void {
    const likelihood = this.likelihood;
    const count = likelihood.variance.lags > 0 ? FLAT_STARTS : 1;
    for (let i = 0; i < count && (i < USUAL_STARTS || this.lead < FLAT); i++) this.tryStart(i);
  }

  private takeTurn(trail: Trail): void {
    const count = STARTS.length / 2;
    this.tryStart(i32(trail.turns) % count);
    trail.roundLead = min(trail.roundLead, this.lead);
    if (i32(++trail.turns) % count != 0) return;
    trail.lead = trail.roundLead;
    trail.roundLead = Infinity;
    trail.age = trail.drift = 0;
  }

  private tryStart(index: i32): void {
    const likelihood = this.likelihood;
    const point = new Point(likelihood.size);
    this.start(point, index);
    likelihood.isNearKnownPeak = this.peaks.length > 0;
    if (this.peaks.length > 0)
      point.hessian.copyFrom(this.peaks[0].hessian, likelihood.size * likelihood.size);
    this.descend(point, false);
    likelihood.isNearKnownPeak = false;
  }

  /** Whether no peak is known, or none as high as the nested model's. */
  private isBelow(floor: Point | null): bool {
    return this.peaks.length == 0 || (floor != null && this.peaks[0].value > floor.value + ROUNDING);
  }

  /** Puts the point at one of the starts that follow from the nested model's peak. False past the last. */
  private startBeside(point: Point, floor: Point, index: i32): bool {
    const likelihood = this.likelihood;
    const offset = likelihood.mean.size;
    const shape = floor.x.from(offset + changetype<VarianceModel>(likelihood.variance.nested).size);
    point.x.copyFrom(floor.x, offset);
    point.x.from(likelihood.firstShape).copyFrom(shape, likelihood.law.size);
    return likelihood.variance.startBeside(point.x.from(offset), floor.x.from(offset), index);
  }

  private exploreBeside(floor: Point): void {
    let point = new Point(this.likelihood.size);
    for (let i = 0; this.startBeside(point, floor, i); i++) {
      this.descend(point, false);
      point = new Point(this.likelihood.size);
    }
    if (!this.isBelow(floor)) return;
    // The nested model lies on a ridge, where a descent can fail.
    this.startBeside(point, floor, 0);
    this.optimizer.forgetHessian(point);
    this.keep(point);
  }

  /** Descends from the point. Returns false if the descent failed or was discarded. */
  private reachPeak(point: Point, warm: bool): bool {
    const bound = this.bound;
    if (bound) bound.follow(point.x);
    for (let tangents = 0; tangents < MAX_TANGENTS; tangents++) {
      this.isDiscarded = false;
      const outcome = this.optimizer.minimize(point, warm || tangents > 0, this);
      if (outcome == Outcome.Failed || this.isDiscarded) return false;
      if (outcome == Outcome.Converged) this.optimizer.finish(point);
      if (!bound || !bound.follow(point.x) || outcome == Outcome.Stopped) break;
    }
    return true;
  }

  private descend(point: Point, warm: bool): void {
    if (!this.reachPeak(point, warm)) return;
    if (this.likelihood.hasKinks) {
      this.likelihood.isNearKnownPeak = false;
      this.optimizer.forgetHessian(point);
    }
    this.keep(point);
  }

  private keep(point: Point): void {
    let place = this.peaks.push(point) - 1;
    for (; place > 0 && this.peaks[place - 1].value > point.value; place--)
      this.peaks[place] = this.peaks[place - 1];
    this.peaks[place] = point;
    if (this.peaks.length < 2) return;
    // Kinks split one peak into several close ones, so only a peak in another region counts as a rival.
    if (this.likelihood.hasKinks) this.noteRival(this.peaks[1], this.peaks[0]);
    else this.lead = min(this.lead, this.peaks[1].value - this.peaks[0].value);
  }

  private areApart(x: Doubles, y: Doubles): bool {
    const variance = this.likelihood.variance;
    const offset = this.likelihood.mean.size;
    const ratio = variance.forgetting(x.from(offset)) / variance.forgetting(y.from(offset));
    return !(max(ratio, 1 / ratio) < OTHER_REGION);
  }

  private noteRival(rival: Point, best: Point): void {
    if (!this.areApart(rival.x, best.x)) return;
    this.lead = min(this.lead, rival.value - min(rival.gain, FLAT) - best.value);
  }

  shouldStop(point: Point): bool {
    if (this.peaks.length == 0) return false;
    this.noteRival(point, this.peaks[0]);
    const size = this.likelihood.size;
    for (let i = 0; i < this.peaks.length; i++) {
      const peak = this.peaks[i];
      if (point.value < peak.value) continue;
      for (let k = 0; k < size; k++) this.gap[k] = point.x[k] + point.step[k];
      // Where alpha is 0, a ridge joins all the regions, and a peak's Hessian sees no distance along it.
      if (this.areApart(this.gap, peak.x)) continue;
      for (let k = 0; k < size; k++) this.gap[k] -= peak.x[k];
      if (0.5 * quadraticForm(peak.hessian, this.gap, size) < SAME_PEAK) return (this.isDiscarded = true);
    }
    const deficit = point.value - this.peaks[0].value;
    // A start is meant to search only its own region, so a descent that is far behind the best peak is given up.
    if (deficit - 1.5 * point.gain > HOPELESS) return (this.isDiscarded = true);
    // A peak that is clearly lower than the best need not be located exactly.
    return point.gain < 0.01 && deficit > 100 * point.gain;
  }
}
