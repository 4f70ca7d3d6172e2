// Summaries of analyses, without the daily arrays. The command prints these summaries as JSON.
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
  /**
   * The position's value. If the input is levels, the money that a move of 1 is worth. Without a value, every
   * `money` is null. Not allowed with a book or with changes.
   */
  value?: number;
}

export interface ForecastSummary extends Warned {
  window: number;
  side: Side;
  horizon: number;
  value: number | null;
  /** One per level that has a plausible forecast. */
  headlines: ({ level: number; method: string } & Pick<Headline, 'standing' | 'explanation' | 'doubt'>)[];
  /** Present if the `losses` option was given. Each loss is in money if there is a `value`. */
  chances?: Chance[];
  results: (Omit<NextForecast, 'side' | 'horizon'> & {
    record: MethodResult | null;
    /** For a book, `money` in percent of the net value. Null if the net value is 0 or less. */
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
  /** The stress scenarios. Losses are in money, or are shares of the position if no value was given. */
  scenarios: Scenario[];
  /** The P&L against moves of a factor, for a book that is not linear. */
  profiles?: PayoffProfile[];
}

/** Returns the amount that percentages are shares of: a book's exposure, or else the `value` option, or else null. */
function checkValue(options: SummaryOptions, book?: Valuation, input?: string): number | null {
  const { value } = checkOptions(options, ['value']);
  if (book && value !== undefined)
    throw refusal('INVALID_ARGUMENT', 'value', 'cannot be given with a book, which has its own value.');
  if (book) return book.exposure;
  return value === undefined ? null : checkPositionValue(value, input);
}

function scaled({ valueAtRisk, expectedShortfall }: Risk, factor = 1, divisor = 1): Risk {
  return {
    valueAtRisk: (factor * valueAtRisk) / divisor,
    expectedShortfall: (factor * expectedShortfall) / divisor,
  };
}

/** Summarises `analyzeForecasts`: each forecast with its record, and the headline at each level. */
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

/** Summarises the result of `analyze`, with the warnings about the data, the forecasts and the portfolio. */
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

/** Summarises the result of `analyzePortfolio`, with weights and contributions keyed by the assets' names. */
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
