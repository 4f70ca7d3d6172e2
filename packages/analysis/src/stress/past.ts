// Each factor's change between any two days: from its own closes where it has them, and else estimated.
import { formatTime, startOfDay } from '@tailrisk/series/internal';
import { bisectRight, cumsum } from 'd3-array';
import { allDays, findThin, LONGEST_HOLIDAY } from '../panel/calendar.js';
import { type Exposure, type Factor, factorsOf, lastTime, withoutFrozenRuns } from '../panel/factor.js';
import { fillOn } from '../panel/panel.js';
import { toScenario } from './scenario.js';
import type { Scenario } from './types.js';

interface Track {
  own: Factor;
  /** Its gaps are then no holidays. */
  isThin: boolean;
  /** Its expected log price on each day of the calendar, from an arbitrary start. */
  path: Float64Array;
}

/** The last of `times` up to a time; -1 if there is none. */
export const rowAt = (times: Float64Array, time: number): number => bisectRight(times, time) - 1;

export class Past {
  /** Every day on which some asset has a price. */
  readonly days: Float64Array;
  readonly #tracks: Map<Factor, Track>;
  readonly #holiday: number;

  /** `guides` are not held, and only help to estimate. */
  constructor(
    private readonly exposures: Exposure[],
    guides: Factor[],
  ) {
    const given = [...factorsOf(exposures), ...guides];
    const factors = given.map(withoutFrozenRuns);
    const end = lastTime({ times: allDays(factorsOf(exposures)) });
    this.days = allDays(factors).filter((time) => time <= end);
    this.#holiday = Math.max(LONGEST_HOLIDAY, (3 * (end - this.days[0])) / this.days.length);
    const thin = findThin(factors, this.days);
    const filled = fillOn(this.days, factors);
    this.#tracks = new Map(
      given.map((factor, j) => [
        factor,
        { own: factors[j], isThin: thin[j], path: cumsum([0, ...filled[j].expected]) },
      ]),
    );
  }

  /** The last real close that stands for a time, or -1. A holiday keeps the close before it. */
  #closeFor({ own: { times }, isThin }: Track, time: number): number {
    const row = rowAt(times, time);
    if (row < 0 || this.days[rowAt(this.days, time)] <= times[row]) return row;
    return !isThin && times[row + 1] - times[row] <= this.#holiday ? row : -1;
  }

  change(factor: Factor, from: number, to: number): { change: number; isEstimated: boolean } {
    const track = this.#tracks.get(factor) as Track;
    const [first, last] = [this.#closeFor(track, from), this.#closeFor(track, to)];
    if (first >= 0 && last > first)
      return { change: track.own.logs[last] - track.own.logs[first], isEstimated: false };
    const [start, end] = [rowAt(this.days, from), rowAt(this.days, to)];
    return { change: track.path[end] - track.path[start], isEstimated: end > start };
  }

  replay(name: string, kind: Scenario['kind'], from: number, to: number): Scenario {
    const changeOf = (factor: Factor): ReturnType<Past['change']> => this.change(factor, from, to);
    const [first, last] = [from, to].map((time) => formatTime(startOfDay(time)));
    return toScenario(
      { name, kind, from: first, to: last },
      this.exposures,
      (factor) => changeOf(factor).change,
      (factor) => changeOf(factor).isEstimated,
    );
  }
}
