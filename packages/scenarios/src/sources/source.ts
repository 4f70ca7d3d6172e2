import type { Notice, Risk } from '@tailrisk/core-stats';
import { withKernel } from '@tailrisk/kernel/internal';
import type { Market } from '@tailrisk/market';
import type { Scenarios } from '../states.js';

/**
 * A range of a market's days, as indices. A model is fitted on the days from `from` to just before `to`, and
 * forecasts each day from `to` to `until` inclusive.
 */
export interface Span {
  from: number;
  to: number;
  until: number;
}

export interface Paths {
  horizon: number;
  paths: number;
  seed: number;
}

/**
 * A model's forecast for one day, from earlier days only. Its arrays may be overwritten by the model's next outlook.
 */
export interface Outlook {
  nextDay: () => Scenarios;
  /** The sums of several days' moves. */
  overDays?: (paths: Paths) => Scenarios;
  /** The scenarios from which `scaleOf` works out a book's scale. See auto/probe.ts. */
  probe?: () => Scenarios;
  /** The exact risk of a weighted sum of the next day's moves, if the model has a closed form for it. */
  riskOfSum?: (multiples: number[], levels: readonly number[]) => Risk[];
  /** The fit's warnings. Each is a clause without figures, so that a record can count the days on which it applies. */
  doubts?: Notice[];
}

/** Fits successive windows of one market, and gives the outlook of each day in the span. */
export type Source = (market: Market) => (span: Span, seed: number) => (day: number) => Outlook;

/** shift + scale·draws */
export function stretch(
  draws: Float64Array,
  shift: number,
  scale: number,
  out: Float64Array = new Float64Array(draws.length),
): Float64Array {
  return withKernel((scope) => {
    const address = scope.copyIn(draws);
    scope.call.affine(address, scale, address, shift, out.length);
    out.set(scope.view(address, out.length));
    return out;
  });
}

/** Advances a state over `days` days, and lists the state before each day and after the last. */
export function statesOver<State>(
  first: State,
  days: number,
  advance: (state: State, day: number) => State,
): State[] {
  const states = [first];
  for (let day = 0; day < days; day++) states.push(advance(states[day], day));
  return states;
}
