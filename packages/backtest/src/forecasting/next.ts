import { type ReturnUnits, type Risk, RiskError, type SeedOptions, type Side } from '@tailrisk/core-stats';
import {
  checkInteger,
  checkOptions,
  findImplausible,
  gatherEvidence,
  nameLikelyCause,
  toVaryingSample,
  warnAboutReturns,
} from '@tailrisk/core-stats/internal';
import type { RiskSource } from '@tailrisk/risk-measures';
import { blendedMoneyAtRisk, risksOf, transform } from '@tailrisk/risk-measures/internal';
import type { Simulation } from './filtered.js';
import { createForecasters, type Part } from './forecaster.js';
import { checkHasLaw, overPeriod } from './horizon/periods.js';
import { createPlan, METHOD_OPTIONS, type MethodOptions } from './plan.js';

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
  /** False if VaR or ES is far outside what the window's own losses support. A warning names the likely cause. */
  plausible: boolean;
  warnings: string[];
}

/** The law of the sum of the next days' returns. */
function returnLaw({ filtered, law }: Part, simulation: Simulation): RiskSource {
  const { state } = filtered;
  const innovations = law();
  if (simulation.horizon === 1) return transform(innovations, state.next.mean, state.next.volatility);
  return state.simulate(simulation, innovations === filtered.law ? undefined : innovations);
}

/**
 * Each method's VaR and ES for the day or days after the last return, fitted to the last window.
 * @throws RiskError `FIT_FAILED` if a method gives no forecast on that window.
 */
export function nextForecasts(returns: ArrayLike<number>, options: NextForecastOptions = {}): NextForecast[] {
  const {
    horizon = 1,
    paths,
    seed,
    position,
  } = checkOptions(options, [...METHOD_OPTIONS, 'horizon', 'paths', 'seed', 'position']);
  checkInteger(horizon, 'horizon', 1);
  const sample = toVaryingSample(returns, 'returns');
  const plan = createPlan(options, sample, sample.length);
  const { levels, side } = plan;
  const window = plan.windowFor(sample.length);
  const aboutData = [...warnAboutReturns(window.returns), ...plan.warnings];

  const evidence = gatherEvidence(window.returns, side);

  return createForecasters(plan).flatMap((forecaster, m) => {
    const method = plan.methods[m];
    const needsLaws = horizon > 1 || Boolean(position);
    if (needsLaws) checkHasLaw(method, horizon > 1 ? 'horizon' : 'position');
    const day = forecaster(window, true);
    if (typeof day === 'string') throw new RiskError('FIT_FAILED', `${method.name} has no forecast: ${day}.`);
    const laws = needsLaws ? day.parts.map((part) => returnLaw(part, { horizon, paths, seed })) : [];
    const simulated = horizon > 1 && laws.map((law) => risksOf(law, levels, side));
    const forecast = simulated ? overPeriod(day, method, simulated) : day;
    const doubts = [...forecast.warnings];
    if (forecast.isOnBound) doubts.push('a fitted parameter is on its bound');
    return levels.map((level, i) => {
      const money = position ? blendedMoneyAtRisk(laws, method.weights, { level, side, ...position }) : null;
      const { valueAtRisk, expectedShortfall } = forecast.risks[i];
      const fault =
        findImplausible(day.risks[i], evidence, level) ??
        findImplausible(forecast.risks[i], evidence, level, horizon);
      const warnings = [...aboutData, ...doubts.map((doubt) => `${method.name}: ${doubt}.`)];
      if (fault) warnings.push(`${method.name} is implausible: ${fault}. ${nameLikelyCause(window.returns)}`);
      if (expectedShortfall === Infinity)
        warnings.push(`${method.name} has an infinite ES: the fitted tail has no mean.`);
      else if (money?.expectedShortfall === Infinity) {
        warnings.push(
          `${method.name} has an infinite ES in money: a short position's loss outgrows the odds of a heavy tail.`,
        );
      }
      return {
        method: method.name,
        level,
        side,
        horizon,
        valueAtRisk,
        expectedShortfall,
        money,
        plausible: !fault,
        warnings,
      };
    });
  });
}
