import {
  type Backtest,
  DEFAULT_METHODS,
  type Method,
  type MethodResult,
  type NextForecast,
} from '@tailrisk/backtest';
import {
  borrowInterval,
  findChains,
  judgeMethods,
  mergeNotices,
  type Rolled,
} from '@tailrisk/backtest/internal';
import { type Notice, RiskError } from '@tailrisk/core-stats';
import { notice, noticesOf, refusal, warn } from '@tailrisk/core-stats/checks';
import type { BookRisk, PricedBook } from '@tailrisk/scenarios';
import { attempt, requireLength } from '../common/part.js';
import { inPeriod, recordInPeriod, warnInPeriod } from '../common/period.js';
import type { Task, TaskRunner } from '../work/tasks.js';
import { Work } from '../work/work.js';
import { withDoubts } from './doubts.js';
import { earlyStart, joinRolled, withLongerRecord } from './early-record.js';
import { chooseHeadline, LEADING_METHOD } from './headline.js';
import { type BookJob, isOnScenarios, joinRecord, partsOf } from './on-scenarios.js';
import { findChances, type LawJob } from './outlook.js';
import { type ForecastSettings, nameOf, type Request, toRequest } from './settings.js';
import type { ForecastAnalysis } from './types.js';

const HEADLINE_COVERAGE = 0.9;
/**
 * The replications behind `auto`'s interval when the caller asked for no interval. With this many, the ends of the
 * interval have an error of 1% to 3% of the figure.
 */
const HEADLINE_REPLICATIONS = 199;
/** A book's interval takes its relative width from a forecast of the book's returns. That forecast needs few paths. */
const PATHS_FOR_WIDTH = 5000;
/** The standard error that uncertain correlations add to the logarithm of a book's VaR or ES, found by simulation. */
const SCALE_ERROR = 0.1;

/**
 * Plans the tasks behind the forecasts of one series, and assembles their results. If `book` is given, `returns` are
 * the returns of that book.
 */
export class Forecasts {
  readonly methods: readonly Method[];
  readonly request: Request;
  /**
   * The methods, grouped into chains so that no two chains share a model fit. A chain is never split across tasks,
   * because each of its fits starts from the previous fit.
   */
  readonly #chains: (readonly Method[])[];

  constructor(
    private readonly work: Work,
    private readonly returns: Float64Array,
    private readonly settings: ForecastSettings,
    private readonly book?: PricedBook,
  ) {
    this.request = toRequest(returns, settings);
    const methods = (this.methods = settings.methods ?? DEFAULT_METHODS);
    const chains = attempt(() => findChains(returns, { ...this.request.ofNext, methods })).data ?? [methods];
    const apart = book ? methods.filter(isOnScenarios) : [];
    // For a horizon of several days, simulating paths costs more than fitting. Methods in one task draw their paths
    // once, so all chains but `auto`'s are merged.
    const [leading, rivals] = [true, false].map((leads) =>
      chains.filter((chain) => chain.includes(LEADING_METHOD) === leads).flat(),
    );
    this.#chains = [
      ...apart.map((method) => [method]),
      ...(this.request.terms.horizon > 1 ? [rivals, leading] : chains).map((chain) =>
        chain.filter((method) => !apart.some((each) => each === method)),
      ),
    ].filter(({ length }) => length > 0);
  }

  /**
   * The job that revalues the book under scenarios. Undefined without a book, or if the method
   * models the returns alone.
   */
  #bookJob(method: Method): BookJob | undefined {
    const { book, returns } = this;
    const { expanding, seed } = this.settings;
    return book && isOnScenarios(method)
      ? { book, returns, method, ...this.request.terms, expanding, seed }
      : undefined;
  }

  #rollTask(methods: readonly Method[]): Task<'roll'> {
    return this.work.task('roll', { returns: this.returns, options: { ...this.request.ofRecord, methods } });
  }

  #rollBookTasks(job: BookJob): Task<'rollBook'>[] {
    const { refitEvery } = this.settings;
    return Array.from({ length: partsOf(job) }, (_, part) =>
      this.work.task('rollBook', { ...job, refitEvery, part }),
    );
  }

  #roll(chain: readonly Method[]): Rolled {
    const job = this.#bookJob(chain[0]);
    return job ? this.#rollBook(job) : this.work.get(this.#rollTask(chain));
  }

  #rollBook(job: BookJob): Rolled {
    return joinRecord(
      job,
      this.#rollBookTasks(job).map((task) => this.work.get(task)),
    );
  }

  /**
   * The work for the early part of `auto`'s record, which uses a growing window. Undefined if there is no early
   * part, as when the caller chose the window.
   */
  get #early(): { job: BookJob } | { task: Task<'roll'> } | undefined {
    const { terms, ofRecord } = this.request;
    const window = earlyStart(terms.window, terms.horizon);
    if (
      this.settings.window !== undefined ||
      window === terms.window ||
      terms.window >= this.returns.length ||
      !this.methods.includes(LEADING_METHOD)
    )
      return undefined;
    const [job, returns] = [this.#bookJob(LEADING_METHOD), this.returns.slice(0, terms.window)];
    if (job) return { job: { ...job, returns, window, expanding: true } };
    const ranges = ofRecord.ranges && Float64Array.from(ofRecord.ranges).slice(0, terms.window);
    return {
      task: this.work.task('roll', {
        returns,
        options: { ...ofRecord, methods: [LEADING_METHOD], window, expanding: true, ranges },
      }),
    };
  }

  #seriesTask(method: Method, interval: number | undefined): Task<'next'> {
    const fewer = this.#bookJob(method) && { paths: PATHS_FOR_WIDTH };
    const isUnasked = method === LEADING_METHOD && interval !== this.settings.interval;
    const replications = isUnasked && interval !== undefined ? HEADLINE_REPLICATIONS : undefined;
    return this.work.task('next', {
      returns: this.returns,
      options: { ...this.request.ofNext, ...fewer, methods: [method], interval, replications },
    });
  }

  #bookTask(job: BookJob): Task<'nextBook'> {
    return this.work.task('nextBook', { ...job, paths: this.settings.paths });
  }

  get recordTasks(): Task[] {
    const ofChain = (chain: readonly Method[]): Task[] => {
      const job = this.#bookJob(chain[0]);
      return job ? this.#rollBookTasks(job) : [this.#rollTask(chain)];
    };
    const early = this.#early;
    return [
      ...this.#chains.flatMap(ofChain),
      ...(early ? ('job' in early ? this.#rollBookTasks(early.job) : [early.task]) : []),
    ];
  }

  /**
   * All tasks, slowest first. Without `auto`, the headline's method is not known yet, so the task for the headline's
   * interval is not listed.
   */
  get tasks(): Task[] {
    const { interval } = this.settings;
    const ofNext = (method: Method): Task[] => {
      const job = this.#bookJob(method);
      const coverage = interval ?? (nameOf(method) === LEADING_METHOD ? HEADLINE_COVERAGE : undefined);
      return [
        ...(coverage === undefined ? [] : [this.#seriesTask(method, coverage)]),
        ...(job
          ? [this.#bookTask(job)]
          : interval === undefined
            ? [this.#seriesTask(method, undefined)]
            : []),
      ];
    };
    return [...this.recordTasks, ...this.methods.flatMap(ofNext)];
  }

  #next(method: Method, coverage: number | undefined): NextForecast[] {
    const job = this.#bookJob(method);
    const ofSeries = (): NextForecast[] => this.work.get(this.#seriesTask(method, coverage));
    if (!job)
      return ofSeries().map((each) =>
        this.settings.input === 'levels'
          ? { ...each, money: { valueAtRisk: each.valueAtRisk, expectedShortfall: each.expectedShortfall } }
          : { ...each },
      );
    const lenders = coverage === undefined ? null : attempt(ofSeries).data;
    const { next, scale } = this.work.get(this.#bookTask(job));
    return next.map((each, i) => borrowInterval(each, lenders?.[i], scale === 1 ? 0 : SCALE_ERROR));
  }

  /** One method's next forecast at each level, without an interval. */
  nextOf(name: string): NextForecast[] {
    return this.methods
      .filter((method) => nameOf(method) === name)
      .flatMap((method) => this.#next(method, undefined));
  }

  #lawJob(method: Method): LawJob {
    return { returns: this.returns, method, options: this.request.ofNext };
  }

  /**
   * The task for a method's fan chart. Undefined for a book, whose headline does not come from
   * its series of returns.
   */
  fanTask(name: string): Task<'fan'> | undefined {
    const method = this.methods.find((each) => nameOf(each) === name);
    return method && !this.book ? this.work.task('fan', this.#lawJob(method)) : undefined;
  }

  /** The book's risk and its contributions at each level, from the same scenarios as the method's forecast. */
  risksOf(method: BookJob['method']): BookRisk[] {
    const job = this.#bookJob(method);
    return job ? this.work.get(this.#bookTask(job)).risks : [];
  }

  record(methods = this.methods): Backtest {
    const { terms, ofRecord } = this.request;
    if (this.settings.window === undefined) requireLength(this.returns, 350);
    // `findChains` is called only for its check: it throws if the history leaves no period to test.
    findChains(this.returns, { ...this.request.ofNext, methods }, terms.horizon);
    const rolled = this.#chains
      .filter((chain) => chain.some((method) => methods.includes(method)))
      .map((chain) => this.#roll(chain));
    const judge = (some: Rolled[]): Backtest => {
      const all = some.flatMap((each) => each.methods);
      const inOrder = methods.flatMap((method) => all.filter(({ name }) => name === nameOf(method)));
      return judgeMethods({ outcomes: some[0].outcomes, methods: inOrder }, ofRecord);
    };
    const early = methods.includes(LEADING_METHOD) ? this.#early : undefined;
    const first =
      early && attempt(() => ('job' in early ? this.#rollBook(early.job) : this.work.get(early.task))).data;
    const later = rolled.find((each) => each.methods.some(({ name }) => name === LEADING_METHOD));
    const longer = first && later && judge([joinRolled(first, later)]);
    if (longer && methods.length === 1) return longer;
    // `judge` uses the first chain's outcomes. Chains that revalue the book come first, so all methods are compared on
    // the book's actual losses.
    const whole = longer ? withLongerRecord(judge(rolled), longer) : judge(rolled);
    const ofSeries = rolled.slice(methods.filter((method) => this.#bookJob(method)).length);
    if (!ofSeries.at(0)?.outcomes.some((value, t) => Math.abs(value - whole.outcomes[t]) > 1e-9))
      return whole;
    // Methods that model the returns alone forecast a book that is rebalanced daily, so each is judged on the outcomes
    // of that rebalanced book.
    const apart = judge(ofSeries);
    const mend = (results: MethodResult[], own: MethodResult[] | null): MethodResult[] =>
      results.map(
        (each) => own?.find(({ method, level }) => method === each.method && level === each.level) ?? each,
      );
    return {
      ...whole,
      results: mend(whole.results, apart.results),
      squareRootOfTime: whole.squareRootOfTime && mend(whole.squareRootOfTime, apart.squareRootOfTime),
      rolling: whole.rolling.map((row) =>
        apart.rolling.includes(row) ? { ...row, outcomes: apart.outcomes } : row,
      ),
    };
  }

  /**
   * Builds the analysis from the tasks' results. A `draft` omits the headline's interval. A draft with `whyNoRecord`
   * also omits the backtest, and gives that text as the reason.
   */
  assemble(methods = this.methods, draft?: { whyNoRecord?: string }): ForecastAnalysis {
    const { terms } = this.request;
    const { interval, input, period, losses } = this.settings;
    const whyNoRecord = draft?.whyNoRecord;
    const failures: Notice[] = [];
    const next = attempt(() => {
      requireLength(this.returns, terms.window);
      const made = methods.flatMap((method) => {
        const { data, reason } = attempt(() => this.#next(method, interval));
        if (!data) failures.push(notice('NO_FORECAST', reason, [nameOf(method)]));
        return data ?? [];
      });
      if (made.length === 0) throw new RiskError('FIT_FAILED', failures[0].message);
      return made.map((each) => warnInPeriod(each, period));
    });
    const backtest =
      whyNoRecord === undefined
        ? attempt(() => recordInPeriod(this.record(methods), period))
        : { data: null, reason: whyNoRecord };
    const analysis: ForecastAnalysis = {
      ...terms,
      methods: next.data ? methods.map(nameOf) : [],
      next: next.data ? next : { ...next, reason: inPeriod(next.reason, period) },
      backtest: backtest.data ? backtest : { ...backtest, reason: inPeriod(backtest.reason, period) },
      ...warn([
        ...failures,
        ...mergeNotices((next.data ?? []).flatMap(noticesOf)),
        ...noticesOf(backtest.data),
      ]),
      ...(input && { input }),
      ...(period && { period }),
    };
    const isPlausible = (method: Method): boolean =>
      next.data?.some((each) => each.method === nameOf(method) && each.plausible) ?? false;
    if (losses && this.book) throw refusal('INVALID_ARGUMENT', 'losses', 'apply only to a single series.');
    if (losses && !draft)
      analysis.chances = findChances(
        methods.filter(isPlausible).map((method) => this.#lawJob(method)),
        losses,
        input !== undefined,
      );
    if (interval !== undefined || draft || !next.data) return analysis;
    const leaders = terms.levels.map((level) => chooseHeadline(analysis, level)?.forecast.method);
    for (const method of methods.filter((each) => leaders.includes(nameOf(each)))) {
      const own = next.data.filter((each) => each.method === nameOf(method));
      this.#next(method, HEADLINE_COVERAGE).forEach((again, i) => (own[i].interval = again.interval));
    }
    return analysis;
  }
}

/**
 * Converts a plain array of numbers. Any other value passes through, so that an invalid one gets
 * the usual error later.
 */
const toDoubles = (returns: ArrayLike<number>): Float64Array =>
  returns instanceof Array && returns.every((value) => typeof value === 'number')
    ? Float64Array.from(returns)
    : (returns as Float64Array);

function finishForecasts(work: Work, forecasts: Forecasts, settings: ForecastSettings): ForecastAnalysis {
  const { suspects, returns, ranges } = settings.mended ?? {};
  const mended = suspects &&
    returns && {
      suspects,
      forecasts: new Forecasts(work, returns, { ...settings, ranges: settings.ranges && ranges }),
    };
  return work.finish(withDoubts(forecasts.assemble(), mended));
}

/**
 * Gives each method's next forecast and its backtest. A method that fails on the last window is
 * left out, with a warning.
 */
export function analyzeForecasts(
  returns: ArrayLike<number>,
  settings: ForecastSettings = {},
): ForecastAnalysis {
  const work = new Work(settings);
  const forecasts = new Forecasts(work, toDoubles(returns), settings);
  work.expect(forecasts.tasks);
  return finishForecasts(work, forecasts, settings);
}

/** Gives the same result as `analyzeForecasts`, but lets `runTasks` do the independent parts in parallel. */
export async function spreadForecasts(
  returns: ArrayLike<number>,
  settings: ForecastSettings,
  runTasks: TaskRunner,
): Promise<ForecastAnalysis> {
  const work = new Work(settings);
  const forecasts = new Forecasts(work, toDoubles(returns), settings);
  await work.spread(forecasts.tasks, runTasks);
  return finishForecasts(work, forecasts, settings);
}
