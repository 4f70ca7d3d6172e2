// Renders a chart as a card, with its caption, its legend, and its drawings or bars.
import * as Plot from '@observablehq/plot';
import type { Bars, Canvas, Figure } from '../charts/figure.js';
import { formatCell } from '../tables/table.js';
import type { Build } from './dom.js';
import type { RenderContext } from './types.js';

// These sizes, in pixels, must match the stylesheet in styles.ts.
const CARD_PADDING = 42;
const GAP = 16;
const TWO_COLUMNS = 720;
const PHONE_CHART = 316;

function drawPlots(
  figure: { title: string; plots: (canvas: Canvas) => Plot.PlotOptions[] },
  width: number,
  { document, onDownload }: RenderContext,
): Element[] {
  return figure.plots({ width, tip: onDownload !== undefined }).map((options) => {
    const plot = Plot.plot({
      document,
      width,
      height: 280,
      marginTop: 28,
      marginBottom: 42,
      marginLeft: 46,
      marginRight: 16,
      className: 'plot',
      ...options,
      x: { labelAnchor: 'center', labelArrow: 'none', labelOffset: 38, ...options.x },
      y: { grid: true, labelArrow: 'none', ...options.y },
    });
    // Plot's own style element is not needed, because the page's stylesheet covers every chart.
    plot.querySelector('style')?.remove();
    // Plot names its groups of marks with aria-label, which a group without a role may not have.
    for (const group of Array.from(plot.querySelectorAll('[aria-label]'))) {
      group.setAttribute('data-mark', group.getAttribute('aria-label') ?? '');
      group.removeAttribute('aria-label');
    }
    plot.setAttribute('role', 'img');
    plot.setAttribute('aria-label', [figure.title, options.y?.label].filter(Boolean).join(': '));
    return plot;
  });
}

function renderBars(h: Build, { label, format, rows }: Bars): HTMLElement {
  const ends = [0, ...rows.map(({ value }) => value).filter(Number.isFinite)];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const place = (value: number): number =>
    (100 * (Math.min(high, Math.max(low, value)) - low)) / (high - low) || 0;
  const items = rows.map(({ name, value, color }) => {
    const [from, to] = [Math.min(0, value), Math.max(0, value)].map(place);
    const style = `margin-left:${from.toFixed(1)}%;width:${(to - from).toFixed(1)}%;background:${color}`;
    return h(
      'li',
      {},
      h('span', { class: 'name' }, name),
      ' ',
      h('span', { class: 'number' }, formatCell(value, format)),
      h('span', { class: 'track' }, h('span', { style })),
    );
  });
  return h('div', { class: 'bars' }, h('p', { class: 'measure' }, label), h('ul', {}, ...items));
}

function renderDrawings(h: Build, figure: Figure, context: RenderContext): HTMLElement[] {
  if ('bars' in figure) return [renderBars(h, figure.bars)];
  const isShared = context.width >= TWO_COLUMNS && figure.layout !== 'full';
  const width = Math.floor(isShared ? (context.width - GAP) / 2 : context.width) - CARD_PADDING;
  const plots = (className: string, pixels: number): HTMLElement =>
    h('div', { class: className }, ...drawPlots(figure, pixels, context));
  // A saved page cannot redraw, so it carries a second, narrow drawing of each wide chart.
  return !context.onDownload && figure.layout === 'full'
    ? [plots('plots wide', width), plots('plots narrow', PHONE_CHART)]
    : [plots('plots', width)];
}

export function renderFigure(h: Build, figure: Figure, context: RenderContext): HTMLElement {
  const { title, result, reading, layout, legend } = figure;
  const keys = legend?.map(({ label, color, mark = 'line' }) =>
    h('li', {}, h('span', { class: `key ${mark}`, style: `color:${color}` }), label),
  );
  return h(
    'figure',
    { class: `card ${layout}` },
    h('figcaption', {}, h('h3', {}, title), h('p', { class: 'result' }, result), h('p', {}, reading)),
    keys && h('ul', { class: 'legend' }, ...keys),
    ...renderDrawings(h, figure, context),
  );
}
