import * as Plot from '@observablehq/plot';
import type { Figure } from '../charts/figure.js';
import { formatCell, type Table } from '../tables/table.js';
import { type Block, failedBlock } from './block.js';
import { type Build, builderFor, bullets } from './dom.js';
import type { RenderContext } from './types.js';

// These match the stylesheet.
const CARD_PADDING = 42;
const GAP = 16;
const TWO_COLUMNS = 720;
const PHONE_CHART = 330;

function drawPlots(figure: Figure, width: number, { document, onDownload }: RenderContext): Element[] {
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
    // The page's stylesheet covers every chart.
    plot.querySelector('style')?.remove();
    plot.setAttribute('role', 'img');
    plot.setAttribute('aria-label', [figure.title, options.y?.label].filter(Boolean).join(': '));
    return plot;
  });
}

function renderFigure(h: Build, figure: Figure, context: RenderContext): HTMLElement {
  const isShared = context.width >= TWO_COLUMNS && figure.layout !== 'full';
  const width = Math.floor(isShared ? (context.width - GAP) / 2 : context.width) - CARD_PADDING;
  const plots = (className: string, pixels: number): HTMLElement =>
    h('div', { class: className }, ...drawPlots(figure, pixels, context));
  // A saved page cannot redraw, so it carries a second, narrow drawing of each wide chart.
  const drawings =
    !context.onDownload && figure.layout === 'full'
      ? [plots('plots wide', width), plots('plots narrow', PHONE_CHART)]
      : [plots('plots', width)];
  const keys = figure.legend?.map(({ label, color, mark = 'line' }) =>
    h('li', {}, h('span', { class: `key ${mark}`, style: `color:${color}` }), label),
  );
  return h(
    'figure',
    { class: `card ${figure.layout}` },
    h('figcaption', {}, h('h3', {}, figure.title), h('p', {}, figure.reading)),
    keys && h('ul', { class: 'legend' }, ...keys),
    ...drawings,
  );
}

const JUDGED = /^(Verdict( on the rule)?|Basel|Zone|Worst zone|Desk rule|Standing)$/;
const TONES: [RegExp, string][] = [
  [/^(no evidence against|green|passes|within)$/, 'good'],
  [/^(too little data|not tested|yellow|.* \(slight\))$/, 'unsure'],
  [/./, 'bad'],
];

function renderTable(
  h: Build,
  { table, folded, half }: Extract<Block, { table: Table }>,
  { onDownload }: RenderContext,
): HTMLElement {
  const { title, columns, rows, note } = table;
  const align = (j: number): Record<string, string> =>
    columns[j].format === undefined ? {} : { class: 'number' };
  const cell = (text: string, j: number): HTMLElement => {
    if (j === 0) return h('th', { scope: 'row', ...align(j) }, text);
    const isVerdict = columns[j].format === undefined && JUDGED.test(columns[j].label);
    return h(
      'td',
      align(j),
      isVerdict
        ? h('span', { class: `badge ${TONES.find(([pattern]) => pattern.test(text))?.[1]}` }, text)
        : text,
    );
  };
  const head = h(
    'thead',
    {},
    h('tr', {}, ...columns.map(({ label }, j) => h('th', { scope: 'col', ...align(j) }, label))),
  );
  const body = h(
    'tbody',
    {},
    ...rows.map((row) =>
      h('tr', {}, ...row.map((value, j) => cell(formatCell(value, columns[j].format), j))),
    ),
  );
  const button =
    onDownload &&
    h('button', { type: 'button', class: 'quiet', 'aria-label': `Download CSV: ${title}` }, 'Download CSV');
  button?.addEventListener('click', () => onDownload?.(table));
  const content = [
    h(
      'div',
      { class: 'scroll', tabindex: '0', role: 'region', 'aria-label': title },
      h('table', {}, head, body),
    ),
    (note ?? button) && h('div', { class: 'table-foot' }, h('p', {}, note), button),
  ];
  if (folded) return h('details', { class: 'card full' }, h('summary', {}, h('h3', {}, title)), ...content);
  return h('div', { class: `card ${half ? 'half' : 'full'}` }, h('h3', {}, title), ...content);
}

export function renderBlock(block: Block, context: RenderContext): HTMLElement {
  const h = builderFor(context.document);
  if ('figure' in block) {
    try {
      return renderFigure(h, block.figure, context);
    } catch (error) {
      return renderBlock(failedBlock(block.figure.title, error), context);
    }
  }
  if ('text' in block) return h('p', { class: 'finding full' }, block.text);
  if ('warnings' in block) return h('div', { class: 'card full warnings' }, bullets(h, block.warnings));
  if ('table' in block) return renderTable(h, block, context);
  return h(
    'div',
    { class: 'card full missing' },
    h('h3', {}, `${block.missing}: not available`),
    h('p', {}, block.reason),
  );
}
