import { RiskError } from '@tailrisk/core-stats';
import { checkChoice, checkOptions, noticesOf, refusal, warn } from '@tailrisk/core-stats/checks';
import type { NamedSeries } from '@tailrisk/market';
import { withGuests } from '@tailrisk/market/internal';
import { min } from 'd3-array';
import { checkSeriesList } from '../book/price.js';
import { checkBook, type PricedBook } from '../book/types.js';
import { Pricer } from '../pricer.js';
import { createCovariance } from './dependence.js';
import { profileBook } from './profile.js';
import { findWorst, replayCrises, replayDates } from './replays.js';
import { reverseTest } from './reverse.js';
import { applyShocks } from './shocks.js';
import { resolveShocks } from './targets.js';
import { SCENARIO_OPTIONS, type ScenarioOptions, type StressTest } from './types.js';

/**
 * What past crises, chosen dates and stated shocks would do to a book, in money.
 * `series` are those that it was priced from.
 * @example stressBook(priceBook(series, held), series, { shocks: { USD: -10 } }).scenarios[0].loss;
 */
export function stressBook(
  book: PricedBook,
  series: readonly NamedSeries[],
  options: ScenarioOptions = {},
): StressTest {
  const { replays = [], shocks = {}, others = 'expected', reverse } = checkOptions(options, SCENARIO_OPTIONS);
  const { market, valuation } = checkBook(book);
  const { history } = market;
  if (book.seriesNames.length > 0 || !(series instanceof Array)) checkSeriesList(series);
  if (book.seriesNames.some((name, i) => series.at(i)?.name !== name))
    throw refusal(
      'INVALID_ARGUMENT',
      'series',
      'must start with those that the book was priced from, in the same order.',
    );
  checkChoice(others, 'others', ['expected', 'still']);
  if (!history) throw new RiskError('INVALID_DATE', 'The series have no dates, and this needs them.');
  const pricer = new Pricer(book);
  const past = { ...history, pricer };
  const { stated, guests } = resolveShocks(shocks, book, series);
  const factors = [
    ...market.factors,
    ...guests.flatMap((guest) => withGuests({ ...market, history }, [guest]).factors.slice(-1)),
  ];
  const covariance = stated.length > 0 || reverse !== undefined ? createCovariance(factors) : undefined;
  const firstPrice = min(history.tracks, ({ times }, f) =>
    factors[f].kind === 'price' ? times[0] : undefined,
  );
  return {
    value: book.value,
    book: valuation,
    scenarios: [
      ...replayDates(past, replays),
      ...(stated.length > 0
        ? [applyShocks(stated, pricer, factors, others === 'still' ? undefined : covariance)]
        : []),
      ...(covariance && reverse !== undefined
        ? [reverseTest(pricer, reverse, covariance, factors.length)]
        : []),
      ...replayCrises(past, firstPrice ?? history.start),
      ...findWorst(past),
    ],
    ...(!pricer.isLinear && { profiles: profileBook(pricer) }),
    ...warn(noticesOf(book)),
  };
}
