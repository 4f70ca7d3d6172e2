// Renders a table as a card. If the columns do not fit side by side, each row's cells are
// stacked under the row's name.
import { max, sum } from 'd3-array';
import { formatCell, type Table } from '../tables/table.js';
import type { Block } from './block.js';
import type { Build } from './dom.js';
import { TABLE_WIDTHS } from './styles.js';
import type { RenderContext } from './types.js';

const JUDGED = /^(Verdict( on the rule)?|Basel|Zone|Worst zone|Desk rule|Standing)$/;
const TONES: [RegExp, string][] = [
  [/^(no evidence against|green|passes|within)$/, 'good'],
  [/^(too little data|not tested|yellow|.* \(slight\))$/, 'unsure'],
  [/./, 'bad'],
];

// The width of a character and a cell's padding, in ems of the table's font. Both allow for the widest fallback font.
const CHARACTER = 0.64;
const PADDING = 0.9;
/** A text column may wrap, but is never narrower than this many characters. */
const NARROWEST_TEXT = 14;

/** The smallest of `TABLE_WIDTHS` at which no number is broken or hidden. */
function chooseWidth({ columns }: Table, cells: string[][]): number {
  const needed = sum(columns, ({ label, format }, j) => {
    const longest = max(cells, (row) => row[j].length) ?? 0;
    const ofLabel = 0.9 * (max(label.split(' '), ({ length }) => length) ?? 0);
    return (
      PADDING +
      CHARACTER * Math.max(ofLabel, format === undefined ? Math.min(longest, NARROWEST_TEXT) : longest)
    );
  });
  return TABLE_WIDTHS.find((width) => width >= needed) ?? TABLE_WIDTHS[TABLE_WIDTHS.length - 1];
}

export function renderTable(
  h: Build,
  { table, folded, half }: Extract<Block, { table: Table }>,
  { onDownload }: RenderContext,
): HTMLElement {
  const { title, columns, rows, note } = table;
  const cells = rows.map((row) => row.map((value, j) => formatCell(value, columns[j].format)));
  const kinds = columns.map(({ format }, j) =>
    format !== undefined ? 'number' : cells.some((row) => row[j].length > NARROWEST_TEXT) ? 'long' : 'short',
  );
  const align = (j: number): Record<string, string> => ({ class: kinds[j] });
  const cell = (text: string, j: number): HTMLElement => {
    if (j === 0)
      return h(
        'th',
        { scope: 'row', ...align(j), ...(!/\p{L}/u.test(text) && { 'data-label': columns[j].label }) },
        text,
      );
    const isVerdict = columns[j].format === undefined && JUDGED.test(columns[j].label);
    return h(
      'td',
      { ...align(j), 'data-label': columns[j].label },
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
  const body = h('tbody', {}, ...cells.map((row) => h('tr', {}, ...row.map(cell))));
  const button =
    onDownload &&
    h('button', { type: 'button', class: 'quiet', 'aria-label': `Download CSV: ${title}` }, 'Download CSV');
  button?.addEventListener('click', () => onDownload?.(table));
  const content = [
    h(
      'div',
      { class: 'sheet' },
      h('table', { class: `needs-${chooseWidth(table, cells)}`, 'aria-label': title }, head, body),
    ),
    (note ?? button) && h('div', { class: 'table-foot' }, h('p', {}, note), button),
  ];
  if (folded) return h('details', { class: 'card full' }, h('summary', {}, h('h3', {}, title)), ...content);
  return h('div', { class: `card ${half ? 'half' : 'full'}` }, h('h3', {}, title), ...content);
}
