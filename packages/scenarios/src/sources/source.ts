import type { Notice, Risk } from '@tailrisk/core-stats';
import { withKernel } from '@tailrisk/kernel/internal';
import type { Market } from '@tailrisk/market';
import type { Scenarios } from '../states.js';

/** Days of a market, by their places. A model is fitted on those from `from` up to `to`, and forecasts `to` to `until`. */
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

/** What a model expects of one day, from earlier days alone. Its arrays are valid until the model's next day. */
export interface Outlook {
  nextDay: () => Scenarios;
  /** The sums of several days' moves. */
  overDays?: (paths: Paths) => Scenarios;
  /** The scenarios from which `scaleOf` works out the book's own correction. */
  probe?: () => Scenarios;
  /** The exact risk of these multiples of the next day's moves, where the model has it in closed form. */
  riskOfSum?: (multiples: number[], levels: readonly number[]) => Risk[];
  /** Clauses without figures. */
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

/** The state before each of `days` and after the last. */
export function statesOver<State>(
  first: State,
  days: number,
  advance: (state: State, day: number) => State,
): State[] {
  const states = [first];
  for (let day = 0; day < days; day++) states.push(advance(states[day], day));
  return states;
}
