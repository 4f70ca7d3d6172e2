import { type Risk, RiskError, type Side } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/internal';
import { updateGarch } from '@tailrisk/garch';
import type { Specification } from '@tailrisk/garch/internal';
import { createFilter, type Failure, type Filtered } from './filters.js';
import type { CustomMethod, ResolvedMethod } from './methods.js';
import type { Plan } from './plan.js';
import { TAILS } from './tails.js';

/** One method's forecast for one day. */
export interface DayForecast {
  /** One per level. */
  risks: readonly Risk[];
  /** Absent for a user's own forecaster. */
  filtered?: Filtered;
  isOnBound: boolean;
}

/** Called once for each successive day. Between refits, only the filter's state moves on. */
type Daily<Result> = (history: Float64Array, refit: boolean) => Result | Failure;

/** A filter that works once a day, however many methods ask. */
function shareFilter(spec: Specification | 'none'): Daily<Filtered> {
  const fit = createFilter(spec);
  let seen: Float64Array | undefined;
  let latest: Filtered | Failure = 'not fitted yet';
  return (history, refit) => {
    if (history === seen) return latest;
    seen = history;
    if (refit || typeof latest === 'string') return (latest = fit(history));
    if (spec === 'none') return latest;
    return (latest = { ...latest, state: updateGarch(latest.state, history[history.length - 1]) });
  };
}

function rescale({ valueAtRisk, expectedShortfall }: Risk, { state }: Filtered, side: Side): Risk {
  const { mean, volatility } = state.next;
  const meanLoss = side === 'long' ? -mean : mean;
  return {
    valueAtRisk: meanLoss + volatility * valueAtRisk,
    expectedShortfall: meanLoss + volatility * expectedShortfall,
  };
}

function filteredForecaster(method: ResolvedMethod, filter: Daily<Filtered>, plan: Plan): Daily<DayForecast> {
  const { levels, side } = plan;
  let measured: Float64Array | undefined;
  let tail: ReturnType<(typeof TAILS)['evt']['measure']> = 'not fitted yet';
  return (history, refit) => {
    const filtered = filter(history, refit);
    if (typeof filtered === 'string') return filtered;
    if (filtered.residuals !== measured) {
      measured = filtered.residuals;
      tail = TAILS[method.tail].measure(filtered, { levels, side, tailSize: plan.tailSizeFor(history) });
    }
    if (typeof tail === 'string') return tail;
    const risks = tail.risks.map((risk) => rescale(risk, filtered, side));
    if (!risks.every(({ valueAtRisk }) => Number.isFinite(valueAtRisk))) return 'the forecast overflowed';
    return { risks, filtered, isOnBound: tail.isOnBound || filtered.status === 'boundary' };
  };
}

function customForecaster({ name, forecast }: CustomMethod, { levels, side }: Plan): Daily<DayForecast> {
  const isValid = (risk: Partial<Risk> | undefined): boolean =>
    Number.isFinite(risk?.valueAtRisk) && (risk?.expectedShortfall ?? NaN) >= (risk?.valueAtRisk ?? NaN);
  return (history) => {
    const risks = forecast(history.slice(), { levels: [...levels], side });
    if (risks instanceof Array && risks.length === levels.length && risks.every(isValid))
      return { risks, isOnBound: false };
    throw new RiskError(
      'INVALID_ARGUMENT',
      `The forecaster ${quote(name)} must return ${levels.length} × { valueAtRisk, expectedShortfall }, one per level, ` +
        'with a finite VaR and an ES that is at least as large.',
    );
  };
}

/** One forecaster per method of the plan. Give them all the same `history` object on a day. */
export function createForecasters(plan: Plan): Daily<DayForecast>[] {
  const filters = new Map<string, Daily<Filtered>>();
  return plan.methods.map((method) => {
    if ('forecast' in method) return customForecaster(method, plan);
    const key = JSON.stringify(method.filter);
    const filter = filters.get(key) ?? shareFilter(method.filter);
    filters.set(key, filter);
    return filteredForecaster(method, filter, plan);
  });
}
