import {
  type Analysis,
  type AnalysisDraft,
  chooseHeadline,
  type Headline,
  type Holdings,
  splitWarnings,
  type Subject,
} from '@tailrisk/analysis';
import { explainAbsence, inPeriod } from '@tailrisk/analysis/internal';
import type { Risk } from '@tailrisk/core-stats';
import { noticesOf, warn } from '@tailrisk/core-stats/checks';
import { formatTimes } from '@tailrisk/series';
import { formatLevel } from '../tables/table.js';
import { count, inMoney, percent, unitOf } from '../wording/figures.js';
import {
  describeDirection,
  describeDoubt,
  describeLoss,
  describeOdds,
  describeRange,
  describeStanding,
  figureOf,
} from '../wording/forecast.js';
import { unitsOf } from '../wording/units.js';
import { type Build, bullets, type Child } from './dom.js';
import { renderGlance } from './glance.js';
import { renderBadge, renderVerdict, renderWarnings } from './verdict.js';
import type { View } from './types.js';
import { valueShown } from './value.js';

/** With more positions than this, the opening text gives only their number, and a table lists them. */
const NAMED_HOLDINGS = 6;

/** A title with more characters than this gets a smaller font, so that the figures stay on the first screen. */
const LONG_TITLE = 60;

const PENDING = 'The figures are final. The backtest will say how far to trust them, and may add warnings.';

/** A long amount gets a smaller font, because a number broken over two lines is misread as a smaller number. */
const classOfAmount = (text: string): string => `big ${text.length > 10 ? 'long' : 'amount'}`;

function renderFigures(
  h: Build,
  headline: Headline,
  { level, value }: View,
  { holdings, input, period }: Subject,
  awaitsRecord: boolean,
  glance: Child,
): Child[] {
  const result = headline.doubt ? 'in doubt' : awaitsRecord ? 'pending' : headline.result;
  const forecast = { ...headline.forecast, input, period };
  const book = holdings?.book;
  const { interval, horizon } = forecast;
  const stake = book ?? valueShown(value, input);
  const amounts = (measure: keyof Risk): Child[] => {
    const money = inMoney((forecast.money?.[measure] ?? NaN) * value);
    if (book)
      return [
        h('p', { class: classOfAmount(money), 'data-money': measure }, money),
        h(
          'p',
          { class: 'money' },
          book.base && h('strong', {}, `${book.base} `),
          `of a book worth ${inMoney(book.value)}`,
          book.value > 0 &&
            `, or ${percent((100 * (forecast.money?.[measure] ?? NaN) * value) / book.value)}`,
        ),
      ];
    const figure = unitsOf(forecast).write(figureOf(forecast, measure, true));
    if (input)
      return [
        h('p', { class: classOfAmount(figure), 'data-measure': measure }, figure),
        h('p', { class: 'money' }, "in the file's own units"),
        stake !== undefined &&
          h(
            'p',
            { class: 'money' },
            h('strong', { 'data-money': measure }, money),
            ` at ${inMoney(value)} a unit`,
          ),
      ];
    return [
      h('p', { class: 'big', 'data-measure': measure }, figure),
      h('p', { class: 'money' }, h('strong', { 'data-money': measure }, money), ` of ${inMoney(value)}`),
    ];
  };
  const tile = (name: string, measure: keyof Risk, meaning: string): HTMLElement =>
    h(
      'div',
      { class: 'card tile' },
      h('h2', {}, `${name} at ${formatLevel(level)}`),
      ...amounts(measure),
      h('p', {}, inPeriod(meaning, period)),
      interval &&
        h(
          'p',
          {},
          `Estimation error allows ${describeRange(forecast, measure, stake)} (${formatLevel(interval.coverage)} interval).`,
        ),
    );
  return [
    h('p', { class: 'plain' }, describeLoss(forecast, stake), ' ', renderBadge(h, result)),
    ...(headline.doubt ? [h('p', { class: 'doubt' }, describeDoubt(forecast, headline.doubt, stake))] : []),
    ...(input ? [h('p', { class: 'lede' }, describeDirection(forecast))] : []),
    glance,
    h(
      'div',
      { class: 'tiles' },
      tile('Value at risk', 'valueAtRisk', `A larger loss should come on ${describeOdds(level, horizon)}.`),
      tile('Expected shortfall', 'expectedShortfall', `The mean loss on such a ${unitOf(horizon)}.`),
      renderVerdict(
        h,
        'Method',
        forecast.method,
        result,
        awaitsRecord ? [PENDING] : describeStanding(headline),
      ),
    ),
  ];
}

function describeHeld({ names, weights }: Holdings): string {
  const share = (weight: number): string => formatLevel(Number(weight.toFixed(3)));
  if (names.length <= NAMED_HOLDINGS)
    return names.map((name, j) => `${name} ${share(weights[j])}`).join(', ');
  return weights.every((weight) => weight === weights[0])
    ? `${share(weights[0])} in each of ${names.length} assets`
    : `the given weights of ${names.length} assets`;
}

function collectWarnings(
  { subject, forecasts, history, assets, fund }: Analysis | AnalysisDraft,
  level: number,
): string[] {
  const ofHistory = noticesOf(history?.description.data).filter((each) => (each.level ?? level) === level);
  return [
    ...new Set([
      ...subject.warnings,
      ...splitWarnings(forecasts, level).leading,
      ...(fund?.warnings ?? []),
      ...warn(ofHistory).warnings,
      ...(assets?.portfolio.data?.warnings ?? []),
      ...(assets?.frontier.points.at(0)?.warnings ?? []).map((warning) => `The frontier: ${warning}`),
    ]),
  ];
}

function renderAbsence(
  h: Build,
  { forecasts }: Analysis | AnalysisDraft,
  awaitsRivals: boolean,
): HTMLElement {
  const [title, reason] = awaitsRivals
    ? ['Forecast: still being worked out', "The methods' records will decide which of them leads."]
    : ['Forecast: not available', explainAbsence(forecasts)];
  return h('div', { class: 'card missing' }, h('h2', {}, title), h('p', {}, reason));
}

/** The page's first section: the next day's VaR and ES, the method behind them, and that method's record. */
export function renderAnswer(h: Build, analysis: Analysis | AnalysisDraft, view: View): Child[] {
  const awaits = 'awaits' in analysis ? analysis.awaits : undefined;
  const { subject, forecasts } = analysis;
  const { times, returns, holdings } = subject;
  const dates = times && formatTimes([times[0], times[times.length - 1]]);
  const headline = chooseHeadline(forecasts, view.level);
  const warnings = collectWarnings(analysis, view.level);
  const days = inPeriod(forecasts.horizon === 1 ? 'day' : `${forecasts.horizon} days`, subject.period);
  return [
    h(
      'p',
      { class: 'eyebrow' },
      `Risk of ${holdings?.book ? 'the book' : `a ${forecasts.side} position`} for the ${days} after ${dates?.[1] ?? (subject.input ? 'the last row' : 'the last return')}`,
    ),
    h('h1', subject.name.length > LONG_TITLE ? { class: 'long' } : {}, subject.name),
    h(
      'p',
      { class: 'lede' },
      `${count(returns.length)} ${unitsOf(subject).moves}`,
      dates && ` from ${dates[0]} to ${dates[1]}`,
      holdings &&
        (holdings.book ? ", on today's positions" : `; rebalanced daily to ${describeHeld(holdings)}`),
      '.',
    ),
    ...(headline
      ? renderFigures(h, headline, view, subject, awaits === 'record', renderGlance(h, analysis, view))
      : [renderAbsence(h, analysis, awaits === 'record' || awaits === 'rivals')]),
    renderWarnings(h, warnings),
  ];
}

export const NOTES_TITLE = 'Data and method';

export function renderNotes(h: Build, { subject, forecasts }: Analysis | AnalysisDraft): Child[] {
  const isLong = subject.sources.length > NAMED_HOLDINGS + 1;
  const notes = [
    ...(isLong ? subject.sources.slice(-1) : subject.sources),
    `Each forecast uses only earlier ${subject.period ?? 'day'}s, from a window of at most ${count(forecasts.window)} ${unitsOf(subject).moves}. The charts of volatility, tail and shape use the whole sample.`,
    subject.input
      ? "Forecasts are changes in the file's own units. Over several days they add up, and nothing compounds."
      : 'A percentage beside money is its share of the position. The charts show log returns, which differ a little from that.',
    'A backtest can find fault with a method, but cannot prove it right, and no model foresees a kind of day that its data lack.',
  ];
  const list = (lines: string[]): HTMLElement => bullets(h, lines, { class: 'notes' });
  return [
    h('h2', {}, NOTES_TITLE),
    list(notes),
    isLong &&
      h(
        'details',
        { class: 'sources' },
        h('summary', {}, 'How each series was read'),
        list(subject.sources.slice(0, -1)),
      ),
  ];
}
