// A method's forecast for a sum of days, from its forecast for the first of them.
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

/** Four years of days. Paths take time and memory in proportion to it. */
const LONGEST_HORIZON = 1000;

export const checkHorizon = (horizon: number): number => checkInteger(horizon, 'horizon', 1, LONGEST_HORIZON);

/** A user's own forecaster would give its one-day figure for any horizon. */
export function checkHasLaw(
  { name, members }: ResolvedMethod,
  option: 'horizon' | 'position' | 'interval' | 'losses' | 'method',
): void {
  if (members.some((member) => 'forecast' in member))
    throw refusal('INVALID_ARGUMENT', option, `needs a whole law, which ${quote(name)} does not give.`);
}

/** `byMember` holds each member's simulated risks, one per level. */
export function overPeriod(day: DayForecast, method: ResolvedMethod, byMember: Risk[][]): DayForecast {
  const isUnstable = method.members.some(
    (member) => 'filter' in member && member.filter.lacksMeanUnder(member.tail),
  );
  const members = byMember.map((risks) => ({ risks }));
  return {
    ...day,
    // No simulation can show that a mean is infinite.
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
      // One day needs only the tail of losses, and a path needs both.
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
