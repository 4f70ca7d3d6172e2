import { type ReturnUnits, type Risk, RiskError, type SeedOptions, type Side } from '@tailrisk/core-stats';
import {
  checkInteger,
  checkOptions,
  quote,
  toVaryingSample,
  warnAboutReturns,
} from '@tailrisk/core-stats/internal';
import { simulateTotals } from '@tailrisk/garch/internal';
import { moneyAtRisk, type RiskSource } from '@tailrisk/risk-measures';
import { risksOf, transform } from '@tailrisk/risk-measures/internal';
import type { Filtered } from './filters.js';
import { createForecasters } from './forecaster.js';
import { createPlan, METHOD_OPTIONS, type MethodOptions } from './plan.js';
import { TAILS, type TailName } from './tails.js';

export interface NextForecastOptions extends MethodOptions, SeedOptions {
  /** Days over which log returns are added up. Beyond 1 (the default), paths are simulated. */
  horizon?: number;
  /** Default 100,000. */
  paths?: number;
  /** A position's present value and the units of the returns, to get amounts of money too. */
  position?: { value: number; units: ReturnUnits };
}

export interface NextForecast extends Risk {
  method: string;
  level: number;
  side: Side;
  horizon: number;
  /** Null unless `position` was given. */
  money: Risk | null;
  warnings: string[];
}

/** The law of the return over the horizon. */
function returnLaw(
  filtered: Filtered,
  tail: TailName,
  tailSize: number,
  options: NextForecastOptions,
): RiskSource {
  const { horizon = 1, paths, seed } = options;
  const law = TAILS[tail].law(filtered, tailSize);
  if (horizon === 1) return transform(law, filtered.state.next.mean, filtered.state.next.volatility);
  return simulateTotals(filtered.state, {
    horizon,
    paths,
    seed,
    innovations: law === filtered.law ? undefined : law,
  });
}

/**
 * Each method's VaR and ES for the day or days after the last return, fitted to the last window.
 * @throws RiskError `FIT_FAILED` if a method gives no forecast on that window.
 */
export function nextForecasts(returns: ArrayLike<number>, options: NextForecastOptions = {}): NextForecast[] {
  const { horizon = 1, position } = checkOptions(options, [
    ...METHOD_OPTIONS,
    'horizon',
    'paths',
    'seed',
    'position',
  ]);
  checkInteger(horizon, 'horizon', 1);
  const sample = toVaryingSample(returns, 'returns');
  const plan = createPlan(options, sample.length, sample.length);
  const { levels, side } = plan;
  const history = plan.historyFor(sample, sample.length);
  const aboutReturns = warnAboutReturns(history);

  return createForecasters(plan).flatMap((forecaster, m) => {
    const method = plan.methods[m];
    const forecast = forecaster(history, true);
    if (typeof forecast === 'string')
      throw new RiskError('FIT_FAILED', `${method.name} has no forecast: ${forecast}.`);
    let law: RiskSource | undefined;
    if (horizon > 1 || position) {
      if (!forecast.filtered || !('tail' in method)) {
        throw new RiskError(
          'INVALID_ARGUMENT',
          `horizon and position need a whole law, which ${quote(method.name)} does not give.`,
        );
      }
      law = returnLaw(forecast.filtered, method.tail, plan.tailSizeFor(history), options);
    }
    const risks = law && horizon > 1 ? risksOf(law, levels, side) : forecast.risks;
    return levels.map((level, i) => {
      const money = law && position ? moneyAtRisk(law, { level, side, ...position }) : null;
      const { valueAtRisk } = risks[i];
      // No simulation can show that a mean is infinite.
      const expectedShortfall =
        forecast.risks[i].expectedShortfall === Infinity ? Infinity : risks[i].expectedShortfall;
      const warnings = [...aboutReturns];
      if (expectedShortfall === Infinity)
        warnings.push(`${method.name} has an infinite ES: the fitted tail has no mean.`);
      else if (money?.expectedShortfall === Infinity) {
        warnings.push(
          `${method.name} has an infinite ES in money: a short position's loss outgrows the odds of a heavy tail.`,
        );
      }
      return { method: method.name, level, side, horizon, valueAtRisk, expectedShortfall, money, warnings };
    });
  });
}
