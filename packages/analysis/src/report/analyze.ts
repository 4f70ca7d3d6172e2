import {
  checkFunction,
  checkSide,
  invalidArgument,
  isObject,
  omit,
  pick,
  refusal,
} from '@tailrisk/core-stats/checks';
import { checkHorizon } from '@tailrisk/backtest/internal';
import type { NamedSeries } from '@tailrisk/market';
import { type HoldingsOptions, type ScenarioOptions, stressBook, type StressTest } from '@tailrisk/scenarios';
import {
  BOOK_OPTIONS,
  checkLinear,
  contractsIn,
  intactBook,
  SCENARIO_OPTIONS,
  withWeights,
} from '@tailrisk/scenarios/internal';
import { mendSuspects } from '@tailrisk/series/internal';
import { listenFor } from '../common/listen.js';
import { attempt, attemptAnything, type Part } from '../common/part.js';
import { type Mended, withDoubts } from '../forecast/doubts.js';
import { Forecasts } from '../forecast/forecasts.js';
import { chooseHeadline, LEADING_METHOD } from '../forecast/headline.js';
import { forecastNoRisk } from '../forecast/no-risk.js';
import { type ForecastSettings, levelsOf, nameOf } from '../forecast/settings.js';
import type { ForecastAnalysis } from '../forecast/types.js';
import { FUND_QUESTIONS, type FundQuestions, type FundReview } from '../fund/types.js';
import type { HistoryAnalysis } from '../history/history.js';
import type { AssetsAnalysis } from '../portfolio/assets.js';
import { CANCELLED, doCancel, type Holdings, seriesOf } from '../portfolio/holdings.js';
import { choosePaths, type PortfolioSettings } from '../portfolio/portfolio.js';
import { stressTest } from '../portfolio/stress.js';
import type { TaskRunner } from '../work/tasks.js';
import { Work } from '../work/work.js';
import { attribute, type Attribution } from './attribution.js';
import { planFund } from './fund.js';
import { createSubject, type Subject } from './subject.js';

type PartName = 'subject' | 'forecasts' | 'history' | 'assets' | 'attribution' | 'stress' | 'fund';

/** Everything a report shows, as plain data that can cross to and from a worker. */
export interface Analysis {
  subject: Subject;
  forecasts: ForecastAnalysis;
  history: HistoryAnalysis;
  /** Null for a single series, and for a book that is not linear. */
  assets: AssetsAnalysis | null;
  /** The headline's ES by position, at each level. Null for a single series. */
  attribution: Part<Attribution[]> | null;
  /**
   * Null for a single series or for series without dates, unless a scenario was asked for. Without a book, the
   * position's value is 1.
   */
  stress: Part<StressTest> | null;
  /** A book's limits, benchmark, trades, past positions and stressed VaR, at the highest level. Null without a book. */
  fund?: FundReview | null;
  /**
   * A key for each part. A part whose key is unchanged is itself unchanged, so a page need not redraw it. Absent if
   * `analyze` was given `kept` parts.
   */
  keys?: Record<PartName, string>;
}

/**
 * An analysis in progress. Until `awaits` is `rest`, `forecasts` holds only `auto`'s forecasts. Those will also be
 * the headlines of the finished analysis, wherever they are plausible.
 */
export interface AnalysisDraft
  extends Pick<Analysis, 'subject' | 'forecasts'>, Partial<Omit<Analysis, 'subject' | 'forecasts'>> {
  /**
   * What is still to come: `auto`'s backtest (`record`), the other methods (`rivals`), or the parts other than
   * the forecasts (`rest`).
   */
  awaits: 'record' | 'rivals' | 'rest';
}

export interface AnalysisOptions
  extends
    Omit<ForecastSettings, 'ranges' | 'input' | 'period' | 'mended'>,
    Pick<PortfolioSettings, 'margins' | 'family'>,
    HoldingsOptions,
    ScenarioOptions,
    FundQuestions {
  /** Called with each partial result, so that a page can show the forecasts before the rest is ready. */
  onDraft?: (draft: AnalysisDraft) => void;
  /** Runs the independent parts in parallel. The result is the same with or without a runner. */
  runTasks?: TaskRunner;
  /**
   * Give the same Map to successive calls, and only the parts that the changed options affect are computed again.
   * After a call, the Map holds only that call's results.
   */
  cache?: Map<string, unknown>;
}

/**
 * In a report the copulas are only for comparison, so their paths are reduced from fewer assets on than
 * in `analyzePortfolio`.
 */
const MOST_ASSETS_AT_FULL_PATHS = 8;

const OWN_OPTIONS = ['weights', 'margins', 'family', 'onDraft', 'runTasks', 'cache'] as const;

const UNDER_WAY = 'It is still being worked out.';

function turnOver(holdings: Holdings): Holdings {
  const { weights, priced } = holdings;
  return {
    ...holdings,
    weights: weights.map((weight) => -weight),
    priced: priced && {
      ...priced,
      positions: priced.positions.map((each) => ({ ...each, quantity: -each.quantity })),
    },
  };
}

/** Adds the fan chart of the headline's method. The fan is left out if its simulated paths overflow. */
function withFan(analysis: ForecastAnalysis, forecasts: Forecasts, work: Work): ForecastAnalysis {
  const headline = chooseHeadline(analysis, Math.max(...analysis.levels));
  const task = headline && forecasts.fanTask(headline.forecast.method);
  const fan = task && attempt(() => work.get(task)).data;
  return fan ? { ...analysis, fan } : analysis;
}

/** Shows drafts in the order that a waiting reader wants them: `auto`'s forecast first, then its record. */
function showLeader(
  forecasts: Forecasts,
  show: (draft: ForecastAnalysis, awaits: AnalysisDraft['awaits']) => void,
): void {
  const leader = forecasts.methods.filter((method) => nameOf(method) === LEADING_METHOD);
  if (leader.length === 0) return;
  show(forecasts.assemble(leader, { whyNoRecord: UNDER_WAY }), 'record');
  if (forecasts.methods.length > 1) show(forecasts.assemble(leader, {}), 'rivals');
}

/**
 * Analyses one series, a portfolio of several series, or a book. A part that the data cannot support holds a
 * `reason` instead of `data`. Parts given in `kept` are reused unchecked, whereas the `cache` option works out by
 * itself which parts can be reused.
 */
export async function analyze(
  series: readonly NamedSeries[],
  options: AnalysisOptions = {},
  kept: Partial<Analysis> = {},
): Promise<Analysis> {
  if (!isObject(options)) throw invalidArgument('options', 'an object', options);
  if (!isObject(kept)) throw invalidArgument('kept', 'parts of an analysis', kept);
  const { weights, book, margins, family, onDraft, runTasks, cache } = options;
  const [ofBook, scenarios, questions] = [
    pick(options, BOOK_OPTIONS),
    pick(options, SCENARIO_OPTIONS),
    pick(options, FUND_QUESTIONS),
  ];
  const settings = omit(options, [...BOOK_OPTIONS, ...SCENARIO_OPTIONS, ...FUND_QUESTIONS, ...OWN_OPTIONS]);
  if (book && settings.side === 'short')
    throw refusal(
      'INVALID_ARGUMENT',
      'side',
      'cannot be short for a book.',
      'Give a short position a negative quantity.',
    );
  const hasKept = Object.values(kept).some(Boolean);
  if (hasKept && cache)
    throw refusal('INVALID_ARGUMENT', 'cache', 'cannot be given with kept parts, whose input is unknown.');
  const draft = onDraft && checkFunction(onDraft, 'onDraft');
  const { signal } = settings;
  await listenFor(signal);
  const work = new Work(settings, cache);
  const horizon = checkHorizon(settings.horizon ?? 1);
  const ofSubject = work.keyOf('subject', { series, weights, ...ofBook, isOneDay: horizon === 1 });
  const subject =
    kept.subject ?? work.recall(ofSubject, () => createSubject(series, { weights, ...ofBook }, horizon));
  const { returns, ranges, input, period, holdings } = subject;
  const {
    levels,
    side,
    window,
    horizon: days,
  } = kept.forecasts ?? { ...settings, levels: levelsOf(settings), side: checkSide(settings.side) };
  const held = holdings && side === 'short' ? turnOver(holdings) : holdings;
  const hasNoRisk = held !== null && doCancel(held);

  const ofForecasts = {
    ...settings,
    levels,
    side,
    window,
    horizon: days,
    ranges,
    input,
    period,
    onProgress: undefined,
    signal: undefined,
  };
  const forecaster = new Forecasts(work, returns, ofForecasts, held ? withWeights(held) : undefined);
  const used = holdings ? seriesOf(holdings, series) : series;
  const suspects = used.flatMap(({ name, suspects: own = [] }) =>
    own.map((each) => (holdings ? { ...each, name } : each)),
  );
  const mend = (): Mended => {
    const other = createSubject(series.map(mendSuspects), { weights, ...ofBook }, horizon);
    const turned = other.holdings && side === 'short' ? turnOver(other.holdings) : other.holdings;
    return {
      suspects,
      forecasts: new Forecasts(
        work,
        other.returns,
        { ...ofForecasts, ranges: other.ranges },
        turned ? withWeights(turned) : undefined,
      ),
      size: holdings?.book && turned?.book ? turned.book.exposure / holdings.book.exposure : 1,
    };
  };
  let mended: Mended | undefined;
  const doubted = (own: ForecastAnalysis): ForecastAnalysis =>
    withDoubts(own, suspects.length > 0 ? (mended ??= attempt(mend).data ?? undefined) : undefined);
  const paths = settings.paths ?? choosePaths(held?.names.length ?? 1, MOST_ASSETS_AT_FULL_PATHS);
  const ofHistory = work.task('history', { returns, options: { levels, side, input } });
  if (held && (margins ?? family) !== undefined) checkLinear(held, 'A copula model of a portfolio');
  const ofAssets =
    !held || contractsIn(held).length > 0
      ? null
      : work.task('assets', {
          holdings: held,
          options: { levels, margins, family, paths, seed: settings.seed, record: false },
        });
  const fund = planFund(work, forecaster, { series, holdings, ofBook, questions, scenarios });
  const keys = {
    subject: ofSubject,
    forecasts: work.keyOf('forecasts', { ofSubject, ofForecasts }),
    history: ofHistory.key,
    assets: ofAssets?.key ?? '',
    attribution: work.keyOf('attribution', { ofSubject, ofForecasts }),
    stress: work.keyOf('stress', { ofSubject, side, scenarios }),
    fund: fund.key,
  };
  for (const part of Object.keys(keys) as PartName[])
    if (kept[part] && part !== 'fund') work.keep(keys[part], kept[part]);
  const ofParts = [...fund.tasks, ...(ofAssets ? [ofAssets] : []), ofHistory];
  const ofMethods = [forecaster.tasks, forecaster.fanTask(LEADING_METHOD) ?? []].flat();
  const isNew = !work.has(keys.forecasts);
  const needsForecasts = isNew && !hasNoRisk;
  const tasks = needsForecasts ? [...ofParts, ...ofMethods] : ofParts;
  if (runTasks) await work.spread(tasks, runTasks);
  else work.expect(tasks);

  const show = (forecasts: ForecastAnalysis, awaits: AnalysisDraft['awaits']): void =>
    draft?.({
      subject,
      forecasts,
      awaits,
      keys: { ...keys, forecasts: keys.forecasts + (awaits === 'rest' ? '' : awaits) },
    });
  if (draft && needsForecasts)
    showLeader(forecaster, (own, awaits) => {
      show(doubted(own), awaits);
    });
  const forecasts = work.recall(keys.forecasts, () =>
    hasNoRisk
      ? forecastNoRisk(forecaster, CANCELLED)
      : withFan(doubted(forecaster.assemble()), forecaster, work),
  );
  if (isNew) show(forecasts, 'rest');
  await listenFor(signal);
  const history = await work.wait(ofHistory);
  await listenFor(signal);
  const assets = ofAssets && (await work.wait(ofAssets));
  const attribution =
    holdings &&
    work.recall(keys.attribution, () =>
      hasNoRisk
        ? { data: null, reason: CANCELLED }
        : attemptAnything(() => attribute(holdings, forecasts, forecaster, signal)),
    );
  await listenFor(signal);
  const priced = held && intactBook(held);
  const test = (): StressTest =>
    priced
      ? stressBook(priced, series, scenarios)
      : stressTest(series, {
          ...scenarios,
          ...(book ? ofBook : { weights: held?.weights ?? [side === 'short' ? -1 : 1], value: 1 }),
        });
  const wantsStress =
    Boolean(held?.times) || Object.values<unknown>(scenarios).some((each) => each !== undefined);
  const stress = work.recall(keys.stress, () => (wantsStress ? attempt(test) : null));
  return work.finish({
    subject,
    forecasts,
    history,
    assets,
    attribution,
    stress,
    fund: kept.fund ?? fund.finish(),
    ...(!hasKept && { keys }),
  });
}
