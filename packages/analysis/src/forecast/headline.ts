import type { MethodResult, NextForecast, RollingForecast } from '@tailrisk/backtest';
import type { Notice } from '@tailrisk/core-stats';
import { checkResult, noticesOf } from '@tailrisk/core-stats/checks';
import type { Doubt, ForecastAnalysis } from './types.js';

/**
 * The method whose forecast is the headline, whatever its record, provided that it was run. A method picked for
 * having the best record would look better than it is.
 */
export const LEADING_METHOD = 'auto';

export interface Headline {
  forecast: NextForecast;
  /**
   * What the method's own record says. `untested` means that there is no backtest, or that it is too short.
   * `in doubt` means that `doubt` is set, and overrides the record.
   */
  standing: 'recommended' | 'rejected' | 'untested' | 'in doubt';
  doubt?: Doubt;
  /** The method that would lead, if it has no plausible figure this time. */
  standsInFor?: string;
  result: MethodResult | null;
  explanation: string;
}

function standingOf({ verdict }: MethodResult): Exclude<Headline['standing'], 'in doubt'> {
  if (verdict === 'no evidence against') return 'recommended';
  return verdict === 'too little data' ? 'untested' : 'rejected';
}

function explainOwnRecord(result: MethodResult): string {
  return {
    recommended: `${result.method} has no evidence against it.`,
    rejected: `${result.method} is rejected on this series (${result.findings.join(', ')}), so take its figure with care.`,
    untested: `There is too little data to judge ${result.method}.`,
  }[standingOf(result)];
}

function explainMissingRecord(method: string, whyNoBacktest: string | undefined): string {
  return whyNoBacktest === undefined
    ? `${method} gave no forecast on any past day, so it has no record.`
    : `No backtest was possible. ${whyNoBacktest}`;
}

/**
 * Splits the warnings at one level into those about the headline (`leading`) and those about the other methods
 * (`others`). A warning that concerns only other levels is in neither list.
 */
export function splitWarnings(
  analysis: ForecastAnalysis,
  level: number,
): { leading: string[]; others: string[] } {
  const headline = chooseHeadline(analysis, level);
  if (!headline) return { leading: analysis.warnings, others: [] };
  const leading = [...headline.forecast.warnings, ...(headline.result?.warnings ?? [])];
  const all = [...(analysis.next.data ?? []), ...(analysis.backtest.data?.results ?? [])];
  const [here, elsewhere] = [true, false].map(
    (isShown) => new Set(all.flatMap((each) => ((each.level === level) === isShown ? each.warnings : []))),
  );
  const isBeside = ({ code }: Notice, sentence: string): boolean =>
    code !== 'IN_DOUBT' && !leading.includes(sentence) && (here.has(sentence) || !elsewhere.has(sentence));
  const notices = noticesOf(analysis);
  return { leading, others: analysis.warnings.filter((sentence, i) => isBeside(notices[i], sentence)) };
}

/** Why there is no headline. */
export function explainAbsence({ next }: ForecastAnalysis): string {
  return (
    next.reason ?? "No method gives a figure that the window's own losses support. The warnings say why."
  );
}

/**
 * Chooses the headline, which is the forecast to show first at a level. It is `auto`'s forecast, or else
 * the recommended method's, or else that of the method with the lowest loss score. An implausible
 * forecast is never chosen.
 */
export function chooseHeadline(analysis: ForecastAnalysis, level: number): Headline | null {
  const {
    methods = [],
    next,
    backtest: record,
  } = checkResult(analysis, 'analysis', 'analyzeForecasts', 'next', 'backtest');
  const all = (next.data ?? []).filter((forecast) => forecast.level === level);
  const candidates = all.filter(({ plausible }) => plausible);
  const ranked = (record.data?.results ?? [])
    .filter((each) => each.level === level)
    .sort((a, b) => a.rank - b.rank);
  const trusted = ranked.filter(({ verdict }) => verdict === 'no evidence against');
  const advice = record.data?.recommendations.find((each) => each.level === level);
  const preferred = [LEADING_METHOD, ...[...trusted, ...ranked].map(({ method }) => method), 'garch-evt-t'];
  const forecast =
    preferred.flatMap((name) => candidates.filter(({ method }) => method === name)).at(0) ?? candidates.at(0);
  if (!forecast) return null;
  const result = ranked.find(({ method }) => method === forecast.method) ?? null;
  const first = preferred.find((name) => methods.includes(name)) ?? methods.at(0) ?? forecast.method;
  const standsIn = first !== forecast.method;
  const ownRecord = result ? explainOwnRecord(result) : explainMissingRecord(forecast.method, record.reason);
  const reason = advice && result && !standsIn && first !== LEADING_METHOD ? advice.reason : ownRecord;
  const doubt = analysis.doubts?.find((each) => each.level === level);
  if (doubt)
    return {
      forecast,
      standing: 'in doubt',
      doubt,
      result,
      explanation: `The figure of ${forecast.method} is in doubt, because the prices seem to have a fault.`,
    };
  return {
    forecast,
    standing: result ? standingOf(result) : 'untested',
    ...(standsIn && { standsInFor: first }),
    result,
    explanation: standsIn
      ? `${first} has no plausible figure this time, so ${forecast.method} stands in. ${reason}`
      : reason,
  };
}

/**
 * The past forecasts of the headline's method, or of the first method if there is no headline, with the outcomes that
 * they were judged on. Null if there is no backtest at this level.
 */
export function chooseRecord(
  analysis: ForecastAnalysis,
  level: number,
): (RollingForecast & { outcomes: Float64Array }) | null {
  const leader = chooseHeadline(analysis, level)?.forecast.method;
  const { data } = analysis.backtest;
  const rows = data?.rolling.filter((row) => row.level === level) ?? [];
  const row = rows.find(({ method }) => method === leader) ?? rows.at(0);
  return data && row ? { ...row, outcomes: row.outcomes ?? data.outcomes } : null;
}
