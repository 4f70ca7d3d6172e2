// Extends a method's one-day forecast to the sum of several days' returns.
import { type Risk, RiskError } from '@tailrisk/core-stats';
import { checkInteger, notice, quote, refusal } from '@tailrisk/core-stats/checks';
import { meanOf } from '@tailrisk/core-stats/internal';
import { UNSTABLE_SHORTFALL } from '@tailrisk/garch/internal';
import type { Failure } from '../filtered.js';
import { blendRisks, type DayForecast } from '../forecaster.js';
import type { ResolvedMethod } from '../methods.js';
import type { Plan } from '../plan.js';
import { tabulateByScore } from '../score-table.js';
import { measurePaths, type TiltedPaths } from './tilted-paths.js';

/** About four years of trading days. The time and memory of a simulation grow in proportion to the horizon. */
const LONGEST_HORIZON = 1000;

export const checkHorizon = (horizon: number): number => checkInteger(horizon, 'horizon', 1, LONGEST_HORIZON);

/**
 * Refuses an option that needs a whole law if the method includes a user's own forecaster, which
 * gives only a one-day VaR and ES.
 */
export function checkHasLaw(
  { name, members }: ResolvedMethod,
  option: 'horizon' | 'position' | 'interval' | 'losses' | 'method',
): void {
  if (members.some((member) => 'forecast' in member))
    throw refusal('INVALID_ARGUMENT', option, `needs a whole law, which ${quote(name)} does not give.`);
}

/**
 * Builds the forecast for a period from the one-day forecast and `byMember`, which holds each member's simulated
 * risks, one per level.
 */
export function overPeriod(day: DayForecast, method: ResolvedMethod, byMember: Risk[][]): DayForecast {
  const isUnstable = method.members.some(
    (member) => 'filter' in member && member.filter.lacksMeanUnder(member.tail),
  );
  const members = byMember.map((risks) => ({ risks }));
  return {
    ...day,
    // A simulated ES is always finite, so an infinite one-day ES is carried over to the period.
    risks: blendRisks(members, method.weights).map((risk, i) =>
      day.risks[i].expectedShortfall === Infinity ? { ...risk, expectedShortfall: Infinity } : risk,
    ),
    firstDay: day.risks,
    doubts: isUnstable ? [...day.doubts, notice('UNSTABLE_SHORTFALL', UNSTABLE_SHORTFALL)] : day.doubts,
  };
}

export function simulatePeriod(
  day: DayForecast,
  method: ResolvedMethod,
  paths: TiltedPaths,
  { levels, side }: Plan,
): DayForecast | Failure {
  const byMember = [];
  for (const { filtered, law } of day.parts) {
    let innovations;
    try {
      innovations = law();
    } catch (error) {
      // The one-day forecast fitted only the tail of losses. Paths need both tails, and the other may be flat.
      if (error instanceof RiskError && error.code === 'CONSTANT_SERIES')
        return 'the largest moves on one side of the window are all equal';
      throw error;
    }
    const totals = filtered.state.sumPaths(tabulateByScore(innovations)(paths.scores, paths.draws), paths);
    if (!Number.isFinite(meanOf(totals))) return 'a simulated path overflowed';
    byMember.push(measurePaths(totals, paths, levels, side));
  }
  return overPeriod(day, method, byMember);
}
