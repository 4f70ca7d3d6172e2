import { type Analysis, chooseHeadline, type Headline } from '@tailrisk/analysis';
import { explainAbsence, splitWarnings } from '@tailrisk/analysis/internal';
import { formatTimes } from '@tailrisk/series';
import { formatCell, formatLevel } from '../tables/table.js';
import type { Build, Child } from './dom.js';
import type { View } from './types.js';

const STANDINGS = {
  recommended: { tone: 'good', label: 'Passed its backtest' },
  rejected: { tone: 'bad', label: 'Failed its backtest' },
  untested: { tone: 'unsure', label: 'Not enough history to judge' },
};

const count = (value: number): string => formatCell(value, 0);

function renderFigures(
  h: Build,
  { forecast, standing, result, explanation }: Headline,
  { level, value }: View,
): HTMLElement {
  const tile = (name: string, measure: 'valueAtRisk' | 'expectedShortfall', meaning: string): HTMLElement =>
    h(
      'div',
      { class: 'card tile' },
      h('h3', {}, `${name} at ${formatLevel(level)}`),
      h(
        'p',
        { class: 'big', 'data-measure': measure },
        formatCell(forecast[measure], 2),
        Number.isFinite(forecast[measure]) && '%',
      ),
      h(
        'p',
        { class: 'money' },
        h(
          'strong',
          { 'data-money': measure },
          formatCell((forecast.money?.[measure] ?? NaN) * value, 'money'),
        ),
        ` of ${formatCell(value, 'money')}`,
      ),
      h('p', {}, meaning),
    );
  const { tone, label } = STANDINGS[standing];
  const history =
    result &&
    `Breached on ${count(result.exceedances)} of ${count(result.observations)} past days, where ${formatCell(result.expectedExceedances, 1)} were expected. `;
  return h(
    'div',
    { class: 'tiles' },
    tile(
      'Value at risk',
      'valueAtRisk',
      `A larger loss should come on about one day in ${count(1 / (1 - level))}.`,
    ),
    tile('Expected shortfall', 'expectedShortfall', 'The mean loss on such a day.'),
    h(
      'div',
      { class: `card tile verdict ${tone}` },
      h('h3', {}, 'Method'),
      h('p', { class: 'method' }, forecast.method),
      h('p', {}, h('span', { class: `badge ${tone}` }, label)),
      h('p', {}, history, explanation),
    ),
  );
}

function collectWarnings({ subject, forecasts, history, assets }: Analysis, level: number): string[] {
  return [
    ...new Set([
      ...subject.warnings,
      ...splitWarnings(forecasts, level).leading,
      ...(history.description.data?.warnings ?? []),
      ...(assets?.portfolio.data?.warnings ?? []),
      ...(assets?.frontier.points.at(0)?.warnings ?? []).map((warning) => `The frontier: ${warning}`),
    ]),
  ];
}

/** The lead: the next day's VaR and ES, by which method, and how that method did. */
export function renderAnswer(h: Build, analysis: Analysis, view: View): Child[] {
  const { subject, forecasts } = analysis;
  const { times, returns, holdings } = subject;
  const dates = times && formatTimes([times[0], times[times.length - 1]]);
  const headline = chooseHeadline(forecasts, view.level);
  const warnings = collectWarnings(analysis, view.level);
  const held = holdings?.names
    .map((name, j) => `${name} ${formatLevel(Number(holdings.weights[j].toFixed(3)))}`)
    .join(', ');
  return [
    h(
      'p',
      { class: 'eyebrow' },
      `Risk of a ${forecasts.side} position for the day after ${dates?.[1] ?? 'the last return'}`,
    ),
    h('h1', {}, subject.name),
    h(
      'p',
      { class: 'lede' },
      `${count(returns.length)} returns`,
      dates && ` from ${dates[0]} to ${dates[1]}`,
      held && `; rebalanced daily to ${held}`,
      '.',
    ),
    headline
      ? renderFigures(h, headline, view)
      : h(
          'div',
          { class: 'card missing' },
          h('h3', {}, 'Forecast: not available'),
          h('p', {}, explainAbsence(forecasts)),
        ),
    warnings.length > 0 &&
      h(
        'div',
        { class: 'card warnings' },
        h('h3', {}, 'Before you rely on this'),
        h('ul', {}, ...warnings.map((text) => h('li', {}, text))),
      ),
  ];
}

export function renderNotes(h: Build, { subject, forecasts }: Analysis): Child[] {
  const notes = [
    ...subject.sources,
    `Each forecast uses only earlier days, from a window of ${count(forecasts.window)} returns. The charts of volatility, tail and shape use the whole sample.`,
    'Forecasts in percent are log returns. Amounts of money are converted exactly, so they differ a little from that percentage of the position.',
    'A backtest can find fault with a method, but cannot prove it right, and no model foresees a kind of day that its data lack.',
  ];
  return [
    h('h2', {}, 'Data and method'),
    h('ul', { class: 'notes' }, ...notes.map((text) => h('li', {}, text))),
  ];
}
