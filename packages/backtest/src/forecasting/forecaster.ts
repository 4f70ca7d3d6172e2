import { type Notice, type Risk, RiskError, type Side } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import { averageRisks } from '@tailrisk/risk-measures/internal';
import { createFilters, type Daily } from './daily-filters.js';
import { type Failure, type Filtered, type Innovations, TOO_FEW_DAYS } from './filtered.js';
import type { CustomMethod, Member, Pairing, ResolvedMethod } from './methods.js';
import type { Plan } from './plan.js';
import type { MeasuredTail } from './tail.js';
import { TAILS } from './tails.js';

/** What one member of a method has fitted. */
export interface Part {
  filtered: Filtered;
  /** Gives the whole law of the member's standardised residuals. */
  law: () => Innovations;
}

/** What a record keeps of one method's forecast, made on one day. */
export interface Figures {
  /** One per level. */
  risks: readonly Risk[];
  /** When `risks` cover several days, the risks of the first day alone. */
  firstDay?: readonly Risk[];
  /** NaN if the method has no volatility forecast. */
  volatility: number;
  logLikelihood?: number;
  isOnBound?: boolean;
  /** Warnings as clauses without figures, like `Filtered.doubts`. The list may hold duplicates. */
  doubts: readonly Notice[];
}

export interface DayForecast extends Figures {
  /** One per member of the method. A user's own forecaster has no part. */
  parts: Part[];
}

export function rescale({ valueAtRisk, expectedShortfall }: Risk, { state }: Filtered, side: Side): Risk {
  const { mean, volatility } = state.next;
  const meanLoss = side === 'long' ? -mean : mean;
  return {
    valueAtRisk: meanLoss + volatility * valueAtRisk,
    expectedShortfall: meanLoss + volatility * expectedShortfall,
  };
}

function pairingForecaster(pairing: Pairing, filter: Daily<Filtered>, plan: Plan): Daily<DayForecast> {
  const { levels, side } = plan;
  let measured: Float64Array | undefined;
  let tail: MeasuredTail | Failure = 'not fitted yet';
  let law: Part['law'];
  return (window, refit) => {
    const filtered = filter(window, refit);
    if (typeof filtered === 'string') return filtered;
    const tailSize = plan.tailSizeFor(window.returns.length);
    if (filtered.residuals !== measured) {
      measured = filtered.residuals;
      let known: Innovations | undefined;
      law = () => (known ??= TAILS[pairing.tail].law(filtered, tailSize));
      // An EVT tail needs tailSize + 1 residuals, and a law with two such tails needs twice as many.
      // The window fails if removing a halt took it below either count.
      const [had, has] = [window.returns.length - pairing.filter.lostDays, measured.length];
      const lacksRoom =
        pairing.tail === 'evt' && [tailSize + 1, 2 * tailSize + 2].some((room) => has < room && had >= room);
      tail = lacksRoom ? TOO_FEW_DAYS : TAILS[pairing.tail].measure(filtered, { levels, side, tailSize });
    }
    if (typeof tail === 'string') return tail;
    const risks = tail.risks.map((risk) => rescale(risk, filtered, side));
    if (!risks.every(({ valueAtRisk }) => Number.isFinite(valueAtRisk))) return 'the forecast overflowed';
    return {
      risks,
      volatility: filtered.state.next.volatility,
      logLikelihood: filtered.logLikelihood ?? NaN,
      isOnBound: tail.isOnBound || filtered.status === 'boundary',
      doubts: tail.doubts?.length ? [...filtered.doubts, ...tail.doubts] : filtered.doubts,
      parts: [{ filtered, law }],
    };
  };
}

function customForecaster({ name, forecast }: CustomMethod, { levels, side }: Plan): Daily<DayForecast> {
  const isValid = (risk: Partial<Risk> | undefined): boolean =>
    Number.isFinite(risk?.valueAtRisk) && (risk?.expectedShortfall ?? NaN) >= (risk?.valueAtRisk ?? NaN);
  return ({ returns, ranges }) => {
    const risks = forecast(returns.slice(), {
      levels: [...levels],
      side,
      ...(ranges && { ranges: ranges.slice() }),
    });
    if (risks instanceof Array && risks.length === levels.length && risks.every(isValid))
      return { risks, volatility: NaN, doubts: [], parts: [] };
    throw new RiskError(
      'INVALID_ARGUMENT',
      `The forecaster ${quote(name)} must return ${levels.length} × { valueAtRisk, expectedShortfall }, one per level, ` +
        'with a finite VaR and an ES that is at least as large.',
    );
  };
}

/** At each level, the weighted mean of the members' risks. */
export const blendRisks = (members: Pick<Figures, 'risks'>[], weights: number[]): Risk[] =>
  members[0].risks.map((_, i) =>
    averageRisks(
      members.map(({ risks }) => risks[i]),
      weights,
    ),
  );

/** The weighted mean of several forecasts. If any member has no forecast, the blend has none. */
function blendForecaster(
  { members, weights }: ResolvedMethod,
  forecasters: Daily<DayForecast>[],
): Daily<DayForecast> {
  return (window, refit) => {
    let failure: Failure | undefined;
    let [volatility, isOnBound] = [0, false];
    const [made, doubts, parts]: [DayForecast[], Notice[], Part[]] = [[], [], []];
    // Every member must see every day, or its state would fall behind.
    for (let i = 0; i < forecasters.length; i++) {
      const outcome = forecasters[i](window, refit);
      if (typeof outcome === 'string') failure ??= `${outcome} (in ${members[i].name})`;
      else {
        made.push(outcome);
        volatility += weights[i] * outcome.volatility;
        isOnBound ||= outcome.isOnBound === true;
        for (const doubt of outcome.doubts) doubts.push(doubt);
        for (const part of outcome.parts) parts.push(part);
      }
    }
    return failure ?? { risks: blendRisks(made, weights), volatility, isOnBound, doubts, parts };
  };
}

/** One forecaster per method of the plan. On any one day, pass the same `window` object to all of them. */
export function createForecasters(plan: Plan, filterOf = createFilters()): Daily<DayForecast>[] {
  const forecasterOf = (member: Member): Daily<DayForecast> =>
    'forecast' in member
      ? customForecaster(member, plan)
      : pairingForecaster(member, filterOf(member.filter), plan);
  return plan.methods.map((method) =>
    method.members.length === 1
      ? forecasterOf(method.members[0])
      : blendForecaster(method, method.members.map(forecasterOf)),
  );
}
