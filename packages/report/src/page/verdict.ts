import type { Evaluation } from '@tailrisk/backtest';
import { nameStanding } from '../wording/trust.js';
import type { Build, Child } from './dom.js';

function toneOf(result: Evaluation | null): string {
  if (result?.verdict === 'no evidence against') return 'good';
  return result?.severity && result.severity !== 'slight' ? 'bad' : 'unsure';
}

export const renderBadge = (h: Build, result: Evaluation | null): HTMLElement =>
  h('span', { class: `badge ${toneOf(result)}` }, nameStanding(result));

export function renderVerdict(
  h: Build,
  title: string,
  method: string,
  result: Evaluation | null,
  sentences: string[],
): HTMLElement {
  return h(
    'div',
    { class: `card tile verdict ${toneOf(result)}` },
    h('h3', {}, title),
    h('p', { class: 'method' }, method),
    h('p', {}, renderBadge(h, result)),
    h('p', {}, sentences.join(' ')),
  );
}

export const renderPendingBadge = (h: Build): HTMLElement =>
  h('span', { class: 'badge unsure pending' }, 'Its record is still being worked out');

/** In place of a verdict that is yet to come. */
export const renderPendingVerdict = (h: Build, method: string): HTMLElement =>
  h(
    'div',
    { class: 'card tile verdict unsure' },
    h('h3', {}, 'Method'),
    h('p', { class: 'method' }, method),
    h('p', {}, renderPendingBadge(h)),
    h('p', {}, 'The figures are final. The backtest will say how far to trust them, and may add warnings.'),
  );

export function renderWarnings(h: Build, warnings: string[]): Child {
  return (
    warnings.length > 0 &&
    h(
      'div',
      { class: 'card warnings' },
      h('h3', {}, 'Before you rely on this'),
      h('ul', {}, ...warnings.map((text) => h('li', {}, text))),
    )
  );
}
