// A crash on a sample's last day inflates the pre-sample variance. A peak with an alpha of 0 can then be the highest,
// only because it lets that variance fade. Such a fit would forecast calm, so a peak with a positive alpha is
// preferred.
import { sum } from '../arrays/vector';
import { Point } from '../optimize/objective';
import { Outcome, QuasiNewton } from '../optimize/quasi-newton';
import { ArmaMean } from './arma-mean';

/** Whether the last day holds more variance than all the others. The sample has a variance of 1. */
export function endsInCrash(mean: ArmaMean): bool {
  const last = mean.x[mean.n - 1] - sum(mean.x, mean.n) / mean.n;
  return last * last > mean.n / 2;
}

/** The first of the peaks whose parameter `alpha` is not 0, if it is within `reach` of the best; otherwise the best. */
export function bestThatReacts(peaks: Point[], alpha: i32, reach: f64, optimizer: QuasiNewton): Point {
  const best = peaks[0];
  if (best.x[alpha] > 0) return best;
  for (let i = 1; i < peaks.length && peaks[i].value < best.value + reach; i++) {
    const peak = peaks[i];
    // The search stops early at a lower peak, so that descent is finished here.
    if (peak.x[alpha] == 0 || optimizer.minimize(peak, true, null) != Outcome.Converged) continue;
    optimizer.finish(peak);
    if (peak.x[alpha] > 0) return peak;
  }
  return best;
}
