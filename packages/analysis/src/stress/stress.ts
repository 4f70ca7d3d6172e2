import { checkAbove, checkChoice, checkOptions, refusal } from '@tailrisk/core-stats/checks';
import { min, sort } from 'd3-array';
import { createFinder, type NamedSeries } from '../book/match.js';
import { valueBook } from '../book/value.js';
import { checkHoldingsOptions, toExposures } from '../holdings.js';
import { requireReturns } from '../own-units.js';
import { LONGEST_HOLIDAY } from '../panel/calendar.js';
import { type Factor, factorsOf, toFactor } from '../panel/factor.js';
import { createPanel } from '../panel/panel.js';
import { attemptAnything } from '../part.js';
import { warnAboutTotal } from '../weights.js';
import { createCovariance } from './dependence.js';
import { Past } from './past.js';
import { findWorst, replayCrises, replayDates } from './replays.js';
import { reverseTest } from './reverse.js';
import { applyShocks, resolveShocks } from './shocks.js';
import type { StressOptions, StressTest } from './types.js';

const SCENARIO_OPTIONS = ['replays', 'shocks', 'others', 'reverse'] as const;
const MAX_GUIDES = 20;

/** Series that are not held, and reach further back than one that is. */
function findGuides(unused: NamedSeries[], held: Factor[]): Factor[] {
  const youngest = Math.max(...held.map(({ times }) => times[0]));
  const older = unused.filter(({ times }) => times && times[0] < youngest - LONGEST_HOLIDAY);
  return sort(older, ({ values }) => -values.length)
    .slice(0, MAX_GUIDES)
    .flatMap((series) => attemptAnything(() => toFactor(series)).data ?? []);
}

/**
 * What past crises, chosen dates and stated shocks would do to today's positions, in money.
 * @example stressTest(series, { book, base: 'EUR', replays: [{ from: '2008-09-12', to: '2008-10-10' }] });
 */
export function stressTest(series: readonly NamedSeries[], options: StressOptions = {}): StressTest {
  const {
    book,
    base,
    weights,
    value,
    replays = [],
    shocks = {},
    others = 'expected',
    reverse,
  } = checkOptions(options, ['book', 'base', 'weights', 'value', ...SCENARIO_OPTIONS]);
  checkHoldingsOptions(series, options);
  requireReturns(series);
  checkChoice(others, 'others', ['expected', 'still']);
  if (book && value !== undefined)
    throw refusal('INVALID_ARGUMENT', 'value', 'cannot be given with a book, which has its own.');
  const valued = book && valueBook(book, series, base);
  const total = valued?.valuation.value ?? checkAbove(value ?? 1e6, 'value');
  const exposures = valued?.exposures ?? toExposures(series, weights, total);
  const find = createFinder(series);
  const assetOf = new Map(
    exposures.flatMap(({ asset }, j) =>
      asset ? [[valued ? (find(asset.name) as NamedSeries) : series[j], asset] as const] : [],
    ),
  );
  const held = factorsOf(exposures);
  const stated = resolveShocks(shocks, exposures, series, assetOf, valued?.rates);
  const shocked = new Set(
    stated.flatMap(({ target }) => [...target.keys()]).filter((factor) => !held.includes(factor)),
  );
  const panel = createPanel(exposures, 0, [...shocked]);
  const isRate = (each: NamedSeries): boolean =>
    valued?.rates.quotes.some((quote) => quote.series === each) ?? false;
  const past = new Past(
    exposures,
    findGuides(
      series.filter((each) => !assetOf.has(each) && !isRate(each)),
      held,
    ),
  );
  const covariance = stated.length > 0 || reverse !== undefined ? createCovariance(panel) : undefined;
  return {
    value: total,
    book: valued?.valuation ?? null,
    scenarios: [
      ...replayDates(past, replays),
      ...(stated.length > 0
        ? [applyShocks(stated, exposures, others === 'still' ? undefined : covariance)]
        : []),
      ...(covariance && reverse !== undefined ? [reverseTest(exposures, reverse, covariance)] : []),
      ...replayCrises(past, min([...assetOf.values()], ({ times }) => times[0]) ?? panel.times[0]),
      ...findWorst(past, exposures, panel.times[0]),
    ],
    warnings: [
      ...(valued?.warnings ??
        (series.length > 1 ? warnAboutTotal(exposures.map((each) => each.value / total)) : [])),
      ...panel.warnings,
    ],
  };
}
