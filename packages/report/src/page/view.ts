import type { Analysis, AnalysisDraft } from '@tailrisk/analysis';
import { checkAbove, checkOptions, checkResult, invalidArgument } from '@tailrisk/core-stats/checks';
import type { View } from './types.js';

/** Checks a view. For a book, the chosen value is replaced by the book's exposure. */
export function checkView({ subject, forecasts: { levels } }: Analysis | AnalysisDraft, chosen: View): View {
  const value = subject.holdings?.book?.exposure ?? checkAbove(chosen.value, 'value');
  if (levels.includes(chosen.level)) return { ...chosen, value };
  throw invalidArgument('level', `one of the analysed levels, ${levels.join(', ')}`, chosen.level);
}

/**
 * The default view is the analysis's last level, for a position of 1,000,000. If the input is levels or changes, the
 * default value is 1, which shows only the series' own units.
 */
export function chooseView(analysis: Analysis, options: Partial<View>): View {
  const { levels } = checkResult(analysis, 'analysis', 'analyze', 'forecasts').forecasts;
  const { level = levels[levels.length - 1], value = analysis.subject.input ? 1 : 1e6 } = checkOptions(
    options,
    ['level', 'value'],
  );
  return checkView(analysis, { level, value });
}
