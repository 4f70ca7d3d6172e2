import type { Analysis, AnalysisDraft } from '@tailrisk/analysis';
import { checkAbove, checkOptions, checkResult, invalidArgument } from '@tailrisk/core-stats/checks';
import type { View } from './types.js';

/** A book has its own size, whatever value was chosen. */
export function checkView({ subject, forecasts: { levels } }: Analysis | AnalysisDraft, chosen: View): View {
  const value = subject.holdings?.book?.exposure ?? checkAbove(chosen.value, 'value');
  if (levels.includes(chosen.level)) return { ...chosen, value };
  throw invalidArgument('level', `one of the analysed levels, ${levels.join(', ')}`, chosen.level);
}

/** By default the analysis's last level, for a position of 1,000,000; levels and changes, in their own units alone. */
export function chooseView(analysis: Analysis, options: Partial<View>): View {
  const { levels } = checkResult(analysis, 'analysis', 'analyze', 'forecasts').forecasts;
  const { level = levels[levels.length - 1], value = analysis.subject.input ? 1 : 1e6 } = checkOptions(
    options,
    ['level', 'value'],
  );
  return checkView(analysis, { level, value });
}
