import { checkOptions } from '@tailrisk/core-stats/checks';
import type { NamedSeries } from '@tailrisk/market';
import {
  priceBook,
  type PriceOptions,
  type ScenarioOptions,
  stressBook,
  type StressTest,
} from '@tailrisk/scenarios';
import { BOOK_OPTIONS, SCENARIO_OPTIONS } from '@tailrisk/scenarios/internal';

export interface StressOptions extends ScenarioOptions, PriceOptions {}

/**
 * What past crises, chosen dates and stated shocks would do to today's positions, in money.
 * @example stressTest(series, { book, base: 'EUR', replays: [{ from: '2008-09-12', to: '2008-10-10' }] });
 */
export function stressTest(series: readonly NamedSeries[], options: StressOptions = {}): StressTest {
  const { replays, shocks, others, reverse, ...held } = checkOptions(options, [
    ...BOOK_OPTIONS,
    'weights',
    'value',
    ...SCENARIO_OPTIONS,
  ]);
  return stressBook(priceBook(series, held), series, { replays, shocks, others, reverse });
}
