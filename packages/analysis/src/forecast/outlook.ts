// Uses a method's whole forecast distribution, beyond VaR and ES: the fan chart, and the chance of a given loss.
import type { Method, NextForecastOptions } from '@tailrisk/backtest';
import { nextLaws } from '@tailrisk/backtest/internal';
import type { Distribution, Side } from '@tailrisk/core-stats';
import { checkAbove, toSample } from '@tailrisk/core-stats/checks';
import { nameOf } from './settings.js';
import type { Chance, Fan } from './types.js';

/** One method, fitted to the last window of these returns. */
export interface LawJob {
  returns: Float64Array;
  method: Method;
  options: NextForecastOptions;
}

/** Fits the method, and returns a function that gives the distribution of the total return over `horizon` days. */
function fitLaws({ returns, method, options }: LawJob): (horizon: number, paths?: number) => Distribution {
  const { window, expanding, tailSize, ranges, levels, seed } = options;
  const laws = nextLaws(returns, { methods: [method], window, expanding, tailSize, ranges, levels });
  return (horizon, paths) => laws({ horizon, paths, seed });
}

const FAN_PROBABILITIES = [0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99];
const FAN_DAYS = 10;
/** This many paths leave an error of about 1% in the fan's outermost quantiles, less than the fan widens in a day. */
const FAN_PATHS = 30_000;

/** The fan's quantiles for each of the next ten days, or for ten even steps to the end of a longer horizon. */
export function drawFan(job: LawJob): Fan {
  const [laws, { horizon = 1 }] = [fitLaws(job), job.options];
  const days = Array.from({ length: FAN_DAYS }, (_, i) =>
    Math.round(((i + 1) * Math.max(FAN_DAYS, horizon)) / FAN_DAYS),
  );
  const quantiles = days.map((each) => {
    const { quantile } = laws(each, FAN_PATHS);
    return FAN_PROBABILITIES.map((p) => quantile(p));
  });
  return { method: nameOf(job.method), days, probabilities: [...FAN_PROBABILITIES], quantiles };
}

/** The chance that a position worth 1 loses more than `loss`, under a law of percent log returns or of changes. */
function chanceOfLosing(law: Distribution, loss: number, side: Side, isOwnUnits: boolean): number {
  if (side === 'short') return law.survival(isOwnUnits ? loss : 100 * Math.log1p(loss));
  return isOwnUnits ? law.cdf(-loss) : loss >= 1 ? 0 : law.cdf(100 * Math.log1p(-loss));
}

export function findChances(jobs: LawJob[], losses: readonly number[], isOwnUnits: boolean): Chance[] {
  const sizes = Array.from(toSample(losses, 'losses'), (loss, i) => checkAbove(loss, `losses[${i}]`));
  return jobs.flatMap((job) => {
    const { horizon = 1, paths, side = 'long' } = job.options;
    const law = fitLaws(job)(horizon, paths);
    return sizes.map((loss) => ({
      method: nameOf(job.method),
      loss,
      probability: chanceOfLosing(law, loss, side, isOwnUnits),
    }));
  });
}
