// Analyses without their daily arrays, as the command prints them in JSON.
import type { MethodResult, NextForecast } from '@tailrisk/backtest';
import type { Notice, Risk, Side, Warned } from '@tailrisk/core-stats';
import {
  checkOptions,
  checkResult,
  notice,
  noticesOf,
  omit,
  refusal,
  warn,
} from '@tailrisk/core-stats/checks';
import type { PayoffProfile, Scenario, Valuation } from '@tailrisk/scenarios';
import { checkWeighted, scaleScenario } from '@tailrisk/scenarios/internal';
import { checkPositionValue } from '../common/own-units.js';
import { type Span, spanOf } from '../common/span.js';
import { chooseHeadline, type Headline } from '../forecast/headline.js';
import type { Chance, ForecastAnalysis } from '../forecast/types.js';
import { toPercentOfValue } from '../fund/limits.js';
import type { FundAnswers } from '../fund/types.js';
import { byAsset, type Holdings, type HoldingsSpan, spanOfHoldings } from '../portfolio/holdings.js';
import type { PortfolioAnalysis } from '../portfolio/portfolio.js';
import type { Analysis } from './analyze.js';
import { type ContributionSummary, summarizeContributions } from './contribution-summary.js';

export interface SummaryOptions {
  /** The position's value, or for levels the worth of a move of 1. Without it, each `money` is null. A book and changes take none. */
  value?: number;
}

export interface ForecastSummary extends Warned {
  window: number;
  side: Side;
  horizon: number;
  value: number | null;
  /** One per level that has a plausible forecast. */
  headlines: ({ level: number; method: string } & Pick<Headline, 'standing' | 'explanation' | 'doubt'>)[];
  /** If `losses` were given. Each loss is in money if there is a `value`. */
  chances?: Chance[];
  results: (Omit<NextForecast, 'side' | 'horizon'> & {
    record: MethodResult | null;
    /** Of a book: `money` in percent of its net value. Null if that is 0 or less. */
    percentOfValue?: Risk | null;
  })[];
}

export interface PortfolioSummary
  extends
    HoldingsSpan,
    Pick<PortfolioAnalysis, 'vine' | 'margins' | 'paths' | 'copulas' | 'record' | 'profile'>,
    Warned {
  family: PortfolioAnalysis['family'] | 'vine';
  assets: string[];
  weights: Record<string, number>;
  results: (Risk & {
    level: number;
    standardErrors: Risk;
    contributions: Record<string, number> | null;
    money: (Risk & { contributions?: Record<string, number> }) | null;
    historical: Risk;
  })[];
}

export interface AnalysisSummary
  extends Span, ForecastSummary, Pick<HoldingsSpan, 'book' | 'filled'>, FundAnswers {
  /** Empty for a single series. */
  contributions: ContributionSummary[];
  /** In money, or as shares of the position if it has no value. */
  scenarios: Scenario[];
  /** Of a book that is not linear. */
  profiles?: PayoffProfile[];
}

/** What the percentages are shares of. */
function checkValue(options: SummaryOptions, book?: Valuation, input?: string): number | null {
  const { value } = checkOptions(options, ['value']);
  if (book && value !== undefined)
    throw refusal('INVALID_ARGUMENT', 'value', 'cannot be given with a book, which has its own.');
  if (book) return book.exposure;
  return value === undefined ? null : checkPositionValue(value, input);
}

function scaled({ valueAtRisk, expectedShortfall }: Risk, factor = 1, divisor = 1): Risk {
  return {
    valueAtRisk: (factor * valueAtRisk) / divisor,
    expectedShortfall: (factor * expectedShortfall) / divisor,
  };
}

/** Each forecast beside its record, and the one to lead with at each level. */
export function summarizeForecasts(
  analysis: ForecastAnalysis,
  options: SummaryOptions = {},
): ForecastSummary {
  const { window, side, horizon, levels, next, backtest, input } = checkResult(
    analysis,
    'analysis',
    'analyzeForecasts',
    'next',
    'backtest',
  );
  const value = checkValue(options, undefined, input);
  const results = (next.data ?? []).map(({ method, level, money, interval, plausible, ...risk }) => ({
    method,
    level,
    ...scaled(risk),
    money: value === null ? null : money && scaled(money, value),
    interval,
    plausible,
    ...warn(noticesOf(risk)),
    record: backtest.data?.results.find((each) => each.method === method && each.level === level) ?? null,
  }));
  const headlines = levels.flatMap((level) => {
    const headline = chooseHeadline(analysis, level);
    if (!headline) return [];
    const { doubt } = headline;
    return {
      level,
      method: headline.forecast.method,
      standing: headline.standing,
      explanation: headline.explanation,
      ...(doubt && {
        doubt: { ...doubt, money: value === null ? null : doubt.money && scaled(doubt.money, value) },
      }),
    };
  });
  const chances = analysis.chances?.map((each) => ({
    ...each,
    loss: Number((each.loss * (value ?? 1)).toPrecision(14)),
  }));
  return {
    window,
    side,
    horizon,
    value,
    headlines,
    results,
    ...(chances && { chances }),
    ...warn(noticesOf(analysis)),
  };
}

/** The answer of `analyze`, with the warnings of the data, the forecasts and the portfolio. */
export function summarize(analysis: Analysis, options: SummaryOptions = {}): AnalysisSummary {
  const { subject, forecasts, assets, attribution, stress, fund } = checkResult(
    analysis,
    'analysis',
    'analyze',
    'subject',
    'forecasts',
  );
  const { book, filled = [] } = subject.holdings ?? {};
  const value = checkValue(options, book);
  const lacks = (what: string, part: { reason?: string } | null | undefined): Notice[] =>
    part?.reason ? [notice('PART_MISSING', `There ${what}. ${part.reason}`)] : [];
  const notices = [
    ...[subject, forecasts, assets?.portfolio.data, fund].flatMap(noticesOf),
    ...lacks('is no simulated risk', assets?.portfolio),
    ...lacks('are no contributions', attribution),
    ...lacks('is no stress test', stress),
    ...lacks('is no frontier', assets?.frontier),
  ];
  const summary = summarizeForecasts(forecasts, { value: value ?? undefined });
  return {
    ...spanOf(subject),
    ...summary,
    ...(book && {
      value: book.value,
      results: summary.results.map((each) => ({
        ...each,
        percentOfValue: each.money && toPercentOfValue(each.money, book.value),
      })),
    }),
    book: book ?? null,
    filled,
    contributions: summarizeContributions(analysis, value),
    scenarios: (stress?.data?.scenarios ?? []).map((each) => scaleScenario(each, book ? 1 : (value ?? 1))),
    ...(stress?.data?.profiles && { profiles: stress.data.profiles }),
    ...(fund && omit(fund, ['method', 'level', 'horizon'])),
    ...warn(notices),
  };
}

/** The answer of `analyzePortfolio`, by the assets' names. */
export function summarizePortfolio(
  analysis: PortfolioAnalysis,
  holdings: Holdings,
  options: SummaryOptions = {},
): PortfolioSummary {
  const value = checkValue(options, checkWeighted(holdings).book);
  const { family, vine, margins, paths, risks, historical, copulas, record, profile } = checkResult(
    analysis,
    'analysis',
    'analyzePortfolio',
    'risks',
    'historical',
  );
  const results = risks.map((risk, i) => ({
    level: risk.level,
    ...scaled(risk),
    standardErrors: risk.standardErrors,
    contributions: risk.contributions && byAsset(holdings, risk.contributions),
    money:
      value === null
        ? null
        : {
            ...scaled(risk, value, 100),
            ...(risk.contributions && {
              contributions: byAsset(
                holdings,
                risk.contributions.map((part) => (part * value) / 100),
              ),
            }),
          },
    historical: scaled(historical[i]),
  }));
  const assets = { assets: holdings.names, weights: byAsset(holdings, holdings.weights) };
  return {
    ...spanOfHoldings(holdings),
    ...assets,
    family: vine ? 'vine' : family,
    ...(vine && { vine }),
    margins,
    paths,
    results,
    record,
    copulas,
    profile,
    ...warn([...noticesOf(holdings), ...noticesOf(analysis)]),
  };
}
