import { type ReturnUnits, type Risk, RiskError, type SeedOptions, type Side } from '@tailrisk/core-stats';
import {
  checkInteger,
  checkOptions,
  findImplausible,
  gatherEvidence,
  nameLikelyCause,
  quote,
  toVaryingSample,
  warnAboutReturns,
} from '@tailrisk/core-stats/internal';
import { UNSTABLE_SHORTFALL } from '@tailrisk/garch/internal';
import { averageRisks, blendedMoneyAtRisk, risksOf } from '@tailrisk/risk-measures/internal';
import { createForecasters } from './forecaster.js';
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
    const forecast = forecaster(window, true);
    if (typeof forecast === 'string')
      throw new RiskError('FIT_FAILED', `${method.name} has no forecast: ${forecast}.`);
    const needsLaws = horizon > 1 || Boolean(position);
    if (needsLaws && !forecast.laws) {
      throw new RiskError(
        'INVALID_ARGUMENT',
        `horizon and position need a whole law, which ${quote(method.name)} does not give.`,
      );
    }
    const laws = (needsLaws && forecast.laws?.({ horizon, paths, seed })) || [];
    const simulated = horizon > 1 ? laws.map((law) => risksOf(law, levels, side)) : undefined;
    const doubts = [...forecast.warnings];
    if (forecast.isOnBound) doubts.push('a fitted parameter is on its bound');
    if (
      horizon > 1 &&
      method.members.some((member) => 'filter' in member && member.filter.lacksMeanUnder(member.tail))
    )
      doubts.push(UNSTABLE_SHORTFALL);
    return levels.map((level, i) => {
      const money = position ? blendedMoneyAtRisk(laws, method.weights, { level, side, ...position }) : null;
      const risk = simulated
        ? averageRisks(
            simulated.map((risks) => risks[i]),
            method.weights,
          )
        : forecast.risks[i];
      const { valueAtRisk } = risk;
      // No simulation can show that a mean is infinite.
      const expectedShortfall =
        forecast.risks[i].expectedShortfall === Infinity ? Infinity : risk.expectedShortfall;
      const fault =
        findImplausible(forecast.risks[i], evidence, level) ??
        findImplausible({ valueAtRisk, expectedShortfall }, evidence, level, horizon);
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
