import { type Notice, type Risk, RiskError, type Side } from '@tailrisk/core-stats';
import { isConstant, quote } from '@tailrisk/core-stats/checks';
import { MIN_HALT } from '@tailrisk/core-stats/internal';
import { averageRisks } from '@tailrisk/risk-measures/internal';
import type { Failure, Filtered, Innovations } from './filtered.js';
import type { FilterKind } from './filters.js';
import type { CustomMethod, Member, Pairing, ResolvedMethod } from './methods.js';
import type { Plan } from './plan.js';
import type { MeasuredTail } from './tail.js';
import { TAILS } from './tails.js';
import { tradingDays, type Window } from './window.js';

const TOO_FEW_DAYS = 'a halt leaves too few days of trading in the window';

/** What one member of a method has fitted. */
export interface Part {
  filtered: Filtered;
  /** The whole law of its standardised residuals. */
  law: () => Innovations;
}

/** What a record keeps of one method's forecast, made on one day. */
export interface Figures {
  /** One per level. */
  risks: readonly Risk[];
  /** If `risks` are for several days, those of the first alone. */
  firstDay?: readonly Risk[];
  /** NaN where the method has none. */
  volatility: number;
  logLikelihood?: number;
  isOnBound?: boolean;
  /** Clauses, as a filter's. One may stand twice. */
  doubts: readonly Notice[];
}

export interface DayForecast extends Figures {
  /** One per member, but for a user's own forecaster. */
  parts: Part[];
}

/** The forecast for the day with this index in the returns. Days are asked for in order, and any may be left out. */
type Daily<Result> = (day: number) => Result | Failure;

/** With the length of the window that it was fitted to. */
type Fitted = Filtered & { days: number };

function isHalted({ returns }: Window): boolean {
  return returns[returns.length - 1] === 0 && returns.subarray(-MIN_HALT).every((value) => value === 0);
}

/** A filter that works once a day, however many methods ask. Between refits, only its state moves on. */
function shareFilter({ create, fewestDays, refitEvery }: FilterKind, plan: Plan): Daily<Fitted> {
  const every = plan.refitEveryOf(refitEvery);
  const filter = create();
  const fit = (window: Window): Filtered | Failure => {
    if (isConstant(window.returns)) return 'the window is constant';
    const traded = tradingDays(window);
    if (traded === window) return filter(window);
    const days = traded.returns.length;
    return days < fewestDays || isConstant(traded.returns) ? TOO_FEW_DAYS : filter(traded);
  };
  // A state that has overflowed cannot be moved on, so the next day is fitted afresh.
  const usable = (filtered: Fitted | Failure): Fitted | Failure => {
    if (typeof filtered === 'string') return filtered;
    const { mean, volatility } = filtered.state.next;
    return volatility > 0 && Number.isFinite(mean + volatility) ? filtered : 'the forecast overflowed';
  };
  let seen = -1;
  let latest: Fitted | Failure = 'not fitted yet';
  const step = (window: Window, isDue: boolean): Fitted | Failure => {
    // Only a fit can tell a halt from calm, which would let the volatility fade.
    if (isDue || typeof latest === 'string' || isHalted(window)) {
      const filtered = fit(window);
      return typeof filtered === 'string' ? filtered : { ...filtered, days: window.returns.length };
    }
    const today = window.returns.length - 1;
    return { ...latest, state: latest.state.advance(window.returns[today], window.ranges?.[today] ?? 0) };
  };
  return (day) => {
    // The days before the latest refit leave no trace in a filter, so they are passed over.
    const refitDay = day - ((day - plan.window) % every);
    for (let next = Math.max(seen + 1, refitDay); next <= day; next++)
      latest = usable(step(plan.windowFor(next), next === refitDay));
    seen = day;
    return latest;
  };
}

export function rescale({ valueAtRisk, expectedShortfall }: Risk, { state }: Filtered, side: Side): Risk {
  const { mean, volatility } = state.next;
  const meanLoss = side === 'long' ? -mean : mean;
  return {
    valueAtRisk: meanLoss + volatility * valueAtRisk,
    expectedShortfall: meanLoss + volatility * expectedShortfall,
  };
}

function pairingForecaster(pairing: Pairing, filter: Daily<Fitted>, plan: Plan): Daily<DayForecast> {
  const { levels, side } = plan;
  let measured: Float64Array | undefined;
  let tail: MeasuredTail | Failure = 'not fitted yet';
  return (day) => {
    const filtered = filter(day);
    if (typeof filtered === 'string') return filtered;
    const { days } = filtered;
    const tailSize = plan.tailSizeFor(days);
    if (filtered.residuals !== measured) {
      measured = filtered.residuals;
      // A tail needs room for itself, and a whole law for two. Only a halt can take away what the window had.
      const [had, has] = [days - pairing.filter.lostDays, measured.length];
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
      parts: [
        {
          filtered,
          law: () => TAILS[pairing.tail].law(filtered, plan.tailSizeFor(plan.windowFor(day).returns.length)),
        },
      ],
    };
  };
}

function customForecaster(
  { name, forecast }: CustomMethod,
  { levels, side, windowFor }: Plan,
): Daily<DayForecast> {
  const isValid = (risk: Partial<Risk> | undefined): boolean =>
    Number.isFinite(risk?.valueAtRisk) && (risk?.expectedShortfall ?? NaN) >= (risk?.valueAtRisk ?? NaN);
  return (day) => {
    const { returns, ranges } = windowFor(day);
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

/** The weighted mean of several forecasts. If one member has none, neither has the blend. */
function blendForecaster(
  { members, weights }: ResolvedMethod,
  forecasters: Daily<DayForecast>[],
): Daily<DayForecast> {
  return (day) => {
    const outcomes = forecasters.map((forecaster) => forecaster(day));
    const made = outcomes.filter((outcome) => typeof outcome !== 'string');
    if (made.length < outcomes.length) {
      const failed = outcomes.findIndex((outcome) => typeof outcome === 'string');
      return `${outcomes[failed] as Failure} (in ${members[failed].name})`;
    }
    return {
      risks: blendRisks(made, weights),
      volatility: made.reduce((total, { volatility }, i) => total + weights[i] * volatility, 0),
      isOnBound: made.some(({ isOnBound }) => isOnBound),
      doubts: made.flatMap(({ doubts }) => doubts),
      parts: made.flatMap(({ parts }) => parts),
    };
  };
}

/** One forecaster per method of the plan. */
export function createForecasters(plan: Plan): Daily<DayForecast>[] {
  const filters = new Map<string, Daily<Fitted>>();
  const forecasterOf = (member: Member): Daily<DayForecast> => {
    if ('forecast' in member) return customForecaster(member, plan);
    const filter = filters.get(member.filter.key) ?? shareFilter(member.filter, plan);
    filters.set(member.filter.key, filter);
    return pairingForecaster(member, filter, plan);
  };
  return plan.methods.map((method) =>
    method.members.length === 1
      ? forecasterOf(method.members[0])
      : blendForecaster(method, method.members.map(forecasterOf)),
  );
}
