// What the whole law of a method says beyond its VaR and ES.
import type { Distribution, Side } from '@tailrisk/core-stats';
import type { Fan } from './types.js';

/** A method's law for the sum of so many days. */
export type Laws = (simulation: { horizon: number; paths?: number }) => Distribution;

const FAN_PROBABILITIES = [0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99];
const FAN_DAYS = 10;
/** They leave an error of about 1% in the outermost lines, which is less than they widen in a day. */
const FAN_PATHS = 30_000;

/** Ten days, or ten steps to the end of a longer horizon. */
export function drawFan(method: string, laws: Laws, horizon: number): Fan {
  const days = Array.from({ length: FAN_DAYS }, (_, i) =>
    Math.round(((i + 1) * Math.max(FAN_DAYS, horizon)) / FAN_DAYS),
  );
  const quantiles = days.map((each) => {
    const { quantile } = laws({ horizon: each, paths: FAN_PATHS });
    return FAN_PROBABILITIES.map((p) => quantile(p));
  });
  return { method, days, probabilities: [...FAN_PROBABILITIES], quantiles };
}

/** The chance that a position worth 1 loses more than `loss`, under a law of percent log returns or of changes. */
export function chanceOfLosing(law: Distribution, loss: number, side: Side, isOwnUnits: boolean): number {
  if (side === 'short') return law.survival(isOwnUnits ? loss : 100 * Math.log1p(loss));
  return isOwnUnits ? law.cdf(-loss) : loss >= 1 ? 0 : law.cdf(100 * Math.log1p(-loss));
}
