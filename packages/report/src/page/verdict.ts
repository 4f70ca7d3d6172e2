import type { Evaluation } from '@tailrisk/backtest';
import { nameStanding } from '../wording/trust.js';
import { type Build, bullets, type Child } from './dom.js';

/**
 * A method's record, or null if it has none. `pending` means that the backtest is still running, and `in doubt` that
 * the prices seem to have a fault.
 */
type Standing = Evaluation | null | 'pending' | 'in doubt';

function toneOf(result: Standing): string {
  if (result === 'pending') return 'unsure';
  if (result === 'in doubt') return 'bad';
  if (result?.verdict === 'no evidence against') return 'good';
  return result?.severity && result.severity !== 'slight' ? 'bad' : 'unsure';
}

export const renderBadge = (h: Build, result: Standing): HTMLElement =>
  result === 'pending'
    ? h('span', { class: 'badge unsure pending' }, 'Its record is still being worked out')
    : h(
        'span',
        { class: `badge ${toneOf(result)}` },
        result === 'in doubt' ? 'In doubt' : nameStanding(result),
      );

export function renderVerdict(
  h: Build,
  title: string,
  method: string,
  result: Standing,
  sentences: string[],
): HTMLElement {
  return h(
    'div',
    { class: `card tile verdict ${toneOf(result)}` },
    h('h2', {}, title),
    h('p', { class: 'method' }, method),
    h('p', {}, renderBadge(h, result)),
    h('p', {}, sentences.join(' ')),
  );
}

export function renderWarnings(h: Build, warnings: string[]): Child {
  if (warnings.length === 0) return null;
  return h('div', { class: 'card warnings' }, h('h2', {}, 'Before you rely on this'), bullets(h, warnings));
}
