// Runs the filters of a rolling forecast on a live forecaster's window.
// An engine is only a cache, kept for speed: it can be rebuilt from the state alone.
import type { Notice, Side } from '@tailrisk/core-stats';
import type { TrackerMemory } from '@tailrisk/garch/internal';
import { createFilters, type Daily, type DailyFilters } from '../daily-filters.js';
import type { Filtered } from '../filtered.js';
import { createForecasters, type DayForecast } from '../forecaster.js';
import { checkHasLaw } from '../horizon/periods.js';
import type { Pairing } from '../methods.js';
import { orRefuse } from '../next.js';
import { createPlan, type Plan } from '../plan.js';
import { toHistory, type Window } from '../window.js';
import { checksumOf, type ForecasterState, hashDay, hashDays } from './state.js';
import { type Days, Tape } from './tape.js';

/** The most (level, side) pairs whose fitted tails are cached. */
const MOST_REQUESTS = 16;
/** A stand-in level, for when only the fit is wanted. `createPlan` needs a level that lies inside the fitted tail. */
const FARTHEST_LEVEL = 1 - 1e-9;

export class Engine {
  /** The state that the engine currently represents. */
  state: ForecasterState;
  window: Window;
  readonly #filterOf: DailyFilters;
  readonly #filters: Daily<Filtered>[];
  readonly #memories: TrackerMemory[] = [];
  readonly #requests = new Map<string, { plan: Plan; forecaster: Daily<DayForecast> }>();
  readonly #tape: Tape;
  #latest: Days;
  #hasRanges: boolean;
  #hashOfDays: number;

  constructor(state: Omit<ForecasterState, 'checksum'>) {
    const { returns, ranges, searches } = state;
    this.#hasRanges = ranges !== null;
    this.#hashOfDays = hashDays(state);
    this.state = { ...state, checksum: checksumOf(state, this.#hasRanges, this.#hashOfDays) };
    this.#tape = new Tape(state.window);
    for (let t = 0; t < returns.length; t++) this.#tape.append(returns[t], ranges?.[t] ?? 0);
    this.#latest = this.#tape.latest();
    this.window = this.#toWindow();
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
    for (const filter of this.#filters) filter(this.window, true);
  }

  #plan(level: number, side: Side): Plan {
    const { method, tailSize } = this.state;
    const { returns } = this.window;
    const options = { methods: [method], levels: [level], side, tailSize: tailSize ?? undefined };
    return createPlan({ ...options, window: returns.length }, returns, returns.length);
  }

  #toWindow(): Window {
    const { returns, ranges } = this.#latest;
    return {
      returns,
      ranges: this.#hasRanges ? ranges : null,
      firstDay: this.state.days - returns.length,
      isGrowing: returns.length < this.state.window,
    };
  }

  advance(value: number, range: number): void {
    const { format, method, window, tailSize, days } = this.state;
    const before = this.#latest;
    if (days >= window) this.#hashOfDays -= hashDay(days - window, before.returns[0], before.givenRanges[0]);
    // With a fixed `tailSize`, the tail's share falls as the window grows, so cached levels must be checked again.
    else if (tailSize !== null) this.#requests.clear();
    this.#hashOfDays = (this.#hashOfDays + hashDay(days, value, range)) | 0;
    this.#tape.append(value, range);
    const latest = (this.#latest = this.#tape.latest());
    const hasRanges = (this.#hasRanges ||= range !== 0);
    let returns: number[] | undefined;
    let ranges: number[] | undefined;
    // The getters copy the window only when it is read, because copying would take a third of an update's time.
    const state = {
      format,
      method,
      window,
      tailSize,
      days: days + 1,
      get returns() {
        return (returns ??= Array.from(latest.returns));
      },
      get ranges() {
        return hasRanges ? (ranges ??= Array.from(latest.givenRanges)) : null;
      },
      searches: this.#memories.map(({ trail }) => trail?.join(' ') ?? ''),
      checksum: 0,
    };
    state.checksum = checksumOf(state, hasRanges, this.#hashOfDays);
    this.state = state;
    this.window = this.#toWindow();
    for (const filter of this.#filters) filter(this.window, true);
  }

  /** The next day's forecast. Its `parts` are valid only until the next `advance`. */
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

  /** Warnings about the ranges in the window. */
  get notices(): Notice[] {
    const { returns, ranges, givenRanges } = this.#latest;
    for (let t = 0; t < ranges.length; t++)
      if (ranges[t] !== givenRanges[t]) return toHistory(returns, givenRanges).notices;
    return [];
  }
}
