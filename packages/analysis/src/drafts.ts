// The forecasts in the order that a waiting reader wants them: the leading figure, its record, and then its rivals.
import { DEFAULT_METHODS } from '@tailrisk/backtest';
import { findChains } from '@tailrisk/backtest/internal';
import { trackStages } from '@tailrisk/core-stats/checks';
import type { ForecastAnalysis } from './forecast-analysis.js';
import { type ForecastSettings, type HeadStart, nameOf, resumeForecasts, toOptions } from './forecasts.js';
import { LEADING_METHOD } from './headline.js';
import { attemptAnything } from './part.js';

/** What a draft waits for next: the leading method's record, the other methods, or the parts beside the forecasts. */
type DraftStage = 'record' | 'rivals' | 'rest';

const UNDER_WAY = 'It is still being worked out.';

/** `analyzeForecasts`, with drafts on the way. The leading method is rolled once, for its draft and the result alike. */
export function draftForecasts(
  returns: Float64Array,
  settings: ForecastSettings,
  done: HeadStart,
  show: (forecasts: ForecastAnalysis, awaits: DraftStage) => void,
): ForecastAnalysis {
  const { methods = DEFAULT_METHODS } = settings;
  // Options that another method refuses leave no report, so they must leave no early figure either.
  const areSound =
    attemptAnything(() => findChains(returns, toOptions(returns, settings).ofNext)).data !== null;
  const leader = areSound ? methods.filter((method) => nameOf(method) === LEADING_METHOD) : [];
  const hasRivals = leader.length > 0 && methods.length > 1;
  const progress = hasRivals ? trackStages(settings, { leader: 1, rivals: 2 }) : undefined;
  const alone = { ...settings, methods: leader, onProgress: progress?.leader };
  if (leader.length > 0) show(resumeForecasts(returns, alone, done, UNDER_WAY), 'record');
  if (hasRivals) show(resumeForecasts(returns, alone, done), 'rivals');
  const forecasts = resumeForecasts(
    returns,
    { ...settings, onProgress: progress?.rivals ?? settings.onProgress },
    done,
  );
  show(forecasts, 'rest');
  return forecasts;
}
