// The rolling engine's filters, standing on a state's window. It is worked out from the state alone, and kept beside it for speed.
import type { Notice, Side } from '@tailrisk/core-stats';
import type { TrackerMemory } from '@tailrisk/garch/internal';
import { createFilters, type Daily, type DailyFilters } from '../daily-filters.js';
import type { Filtered } from '../filtered.js';
import { createForecasters, type DayForecast } from '../forecaster.js';
import { checkHasLaw } from '../horizon/periods.js';
import type { Pairing } from '../methods.js';
import { orRefuse } from '../next.js';
import { createPlan, type Plan } from '../plan.js';
import { isSoundRange, toHistory, type Window } from '../window.js';
import { checksumOf, type ForecasterState, hashDay, hashDays } from './state.js';

/** So many pairs of a level and a side keep their fitted tails. */
const MOST_REQUESTS = 16;
/** A fit needs no level, but a plan takes one that its tail reaches. */
const FARTHEST_LEVEL = 1 - 1e-9;

export class Engine {
  /** The state that it stands on. */
  state: ForecasterState;
  window!: Window;
  readonly #filterOf: DailyFilters;
  readonly #filters: Daily<Filtered>[];
  readonly #memories: TrackerMemory[] = [];
  readonly #requests = new Map<string, { plan: Plan; forecaster: Daily<DayForecast> }>();
  /** The window, with room after it for the days to come. A fit may still look at days that have left. */
  #returns: Float64Array;
  #ranges: Float64Array;
  #end: number;
  #hashOfDays: number;
  /** The last day whose range was set aside. */
  #lastFault = -1;

  constructor(state: Omit<ForecasterState, 'checksum'>) {
    const { returns, ranges, days, searches } = state;
    this.#hashOfDays = hashDays(state);
    this.state = { ...state, checksum: checksumOf(state, this.#hashOfDays) };
    this.#returns = new Float64Array(2 * returns.length);
    this.#ranges = new Float64Array(2 * returns.length);
    this.#end = 0;
    returns.forEach((value, t) => {
      this.#append(days - returns.length + t, value, ranges?.[t] ?? 0);
    });
    this.#filterOf = createFilters({
      remember: () => {
        const saved = searches.at(this.#memories.length);
        const memory = saved ? { trail: Float64Array.from(saved.split(' '), Number) } : {};
        this.#memories.push(memory);
        return memory;
      },
    });
    const [method] = this.#plan(FARTHEST_LEVEL, 'long').methods;
    checkHasLaw(method, 'method');
    this.#filters = method.members.map((member) => this.#filterOf((member as Pairing).filter));
    this.#fit();
  }

  #plan(level: number, side: Side): Plan {
    const { method, tailSize, returns } = this.state;
    const options = {
      methods: [method],
      levels: [level],
      side,
      window: returns.length,
      tailSize: tailSize ?? undefined,
    };
    return createPlan(options, this.#returns.subarray(this.#end - returns.length, this.#end), returns.length);
  }

  #append(day: number, value: number, range: number): void {
    if (this.#end === this.#returns.length) {
      const kept = this.state.returns.length;
      [this.#returns, this.#ranges] = [this.#returns, this.#ranges].map((old) => {
        const room = new Float64Array(2 * kept);
        room.set(old.subarray(-kept));
        return room;
      });
      this.#end = kept;
    }
    const isSound = isSoundRange(range, value);
    if (range !== 0 && !isSound) this.#lastFault = day;
    this.#returns[this.#end] = value;
    this.#ranges[this.#end++] = isSound ? range : 0;
  }

  #fit(): void {
    const { returns, ranges, days, window } = this.state;
    const start = this.#end - returns.length;
    this.window = {
      returns: this.#returns.subarray(start, this.#end),
      ranges: ranges && this.#ranges.subarray(start, this.#end),
      firstDay: days - returns.length,
      isGrowing: returns.length < window,
    };
    for (const filter of this.#filters) filter(this.window, true);
  }

  advance(value: number, range: number): void {
    const { format, method, window, tailSize, days, returns: before, ranges: rangesBefore } = this.state;
    const dropped = before.length === window;
    // An array as the argument keeps concat on its fast path.
    const returns = before.concat([value]);
    const ranges = (rangesBefore ?? (range === 0 ? null : before.map(() => 0)))?.concat([range]) ?? null;
    if (dropped) for (const each of [returns, ranges]) each?.shift();
    if (dropped) this.#hashOfDays -= hashDay(days - window, before[0], rangesBefore?.[0] ?? 0);
    this.#hashOfDays = (this.#hashOfDays + hashDay(days, value, range)) | 0;
    this.#append(days, value, range);
    const searches = this.#memories.map(({ trail }) => trail?.join(' ') ?? '');
    const state = {
      format,
      method,
      window,
      tailSize,
      days: days + 1,
      returns,
      ranges,
      searches,
      checksum: 0,
    };
    state.checksum = checksumOf(state, this.#hashOfDays);
    this.state = state;
    // A growing window can outgrow the levels that a plan was checked for.
    if (!dropped && tailSize !== null) this.#requests.clear();
    this.#fit();
  }

  /** The next day's forecast. Its parts are valid until the engine moves on. */
  forecast(level = FARTHEST_LEVEL, side: Side = 'long'): { plan: Plan; day: DayForecast } {
    const key = `${level} ${side}`;
    let request = this.#requests.get(key);
    if (!request) {
      const plan = this.#plan(level, side);
      if (this.#requests.size === MOST_REQUESTS) this.#requests.clear();
      this.#requests.set(key, (request = { plan, forecaster: createForecasters(plan, this.#filterOf)[0] }));
    }
    const { plan, forecaster } = request;
    return { plan, day: orRefuse(forecaster(this.window, true), plan.methods[0]) };
  }

  /** About the ranges in the window. */
  get notices(): Notice[] {
    const { ranges, days, returns } = this.state;
    return ranges && this.#lastFault >= days - returns.length
      ? toHistory(this.window.returns, ranges).notices
      : [];
  }
}
