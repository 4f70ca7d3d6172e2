// The report's tables as an Excel workbook: a summary, and then a sheet for each section of the page.
import { type Analysis, chooseHeadline, summarize } from '@tailrisk/analysis';
import { max } from 'd3-array';
import type { Cell, Row } from 'write-excel-file/universal';
import { heldDayTables } from '../tables/fund-tables.js';
import {
  type Column,
  formatCell,
  formatLevel,
  type Table,
  type TableCell,
  tabulate,
} from '../tables/table.js';
import { describeForecasts } from '../wording/forecast.js';
import { type Block, composeSection } from './block.js';
import { EVIDENCE } from './sections.js';
import type { View } from './types.js';
import { valueShown } from './value.js';
import { chooseView } from './view.js';

const MOST_CHARACTERS = 32_767;
const WIDEST_COLUMN = 45;

/** The cell is always typed as text, so that a name is never read as a formula or a number. */
function toText(text: string, isBold = false): Cell {
  // write-excel-file keeps strings as the keys of a plain object, where a name such as "constructor" already exists. A
  // trailing space avoids the clash.
  const value = text in {} ? `${text} ` : text.slice(0, MOST_CHARACTERS);
  return value === '' ? null : { type: String, value, ...(isBold && { fontWeight: 'bold' }) };
}

/**
 * A number is stored unrounded, and only displayed rounded. Excel has no infinity, so an
 * infinite value becomes text.
 */
function toCell(cell: TableCell, format: Column['format']): Cell {
  if (cell === null || Number.isNaN(cell)) return null;
  if (typeof cell === 'string' || !Number.isFinite(cell)) return toText(formatCell(cell));
  const decimals = format === 'money' ? 2 : format === 'p' ? 3 : format;
  return {
    type: Number,
    value: cell,
    ...(typeof decimals === 'number' && { format: `#,##0${decimals > 0 ? '.' : ''}${'0'.repeat(decimals)}` }),
  };
}

function toRows(block: Block): Row[] {
  if ('figure' in block) return [];
  if ('text' in block) return [[toText(block.text)], []];
  if ('warnings' in block) return [...block.warnings.map((text) => [toText(text)]), []];
  if ('missing' in block) return [[toText(`${block.missing}: not available. ${block.reason}`)], []];
  const { title, columns, rows, note } = block.table.apart ?? block.table;
  return [
    [toText(title, true)],
    columns.map(({ label }) => toText(label, true)),
    ...rows.map((row) => row.map((cell, j) => toCell(cell, columns[j].format))),
    ...(note ? [[toText(note)]] : []),
    [],
  ];
}

/** Only tables set the column widths, because titles and sentences overflow into the empty cells beside them. */
function toSheet(name: string, blocks: Block[]) {
  const tables = blocks.flatMap((block) => ('table' in block ? (block.table.apart ?? block.table) : []));
  const widthOf = (j: number): number =>
    max(tables, ({ columns, rows }) =>
      j < columns.length
        ? Math.max(
            columns[j].label.length,
            max(rows, (row) => formatCell(row[j], columns[j].format).length) ?? 0,
          )
        : 0,
    ) ?? 0;
  return {
    sheet: name,
    data: blocks.flatMap(toRows),
    columns: Array.from({ length: max(tables, ({ columns }) => columns.length) ?? 0 }, (_, j) => ({
      width: Math.min(WIDEST_COLUMN, widthOf(j) + 4),
    })),
  };
}

function summaryBlocks(analysis: Analysis, { level, value }: View): Block[] {
  const { subject, forecasts } = analysis;
  const book = subject.holdings?.book;
  const stake = valueShown(value, subject.input);
  const { results, warnings } = summarize(analysis, { value: book ? undefined : stake });
  const leading = results.filter(
    (each) => each.method === chooseHeadline(forecasts, each.level)?.forecast.method,
  );
  const table: Table = tabulate(subject.name, leading, [
    ['Level', undefined, (row) => formatLevel(row.level)],
    ['Method', undefined, (row) => row.method],
    ['Horizon', 0, () => forecasts.horizon],
    book !== undefined && ['Net value', 2, () => book.value],
    ['VaR', 2, (row) => (row.money ?? row).valueAtRisk],
    ['ES', 2, (row) => (row.money ?? row).expectedShortfall],
    book !== undefined && ['VaR, % of net value', 2, (row) => row.percentOfValue?.valueAtRisk],
    book !== undefined && ['ES, % of net value', 2, (row) => row.percentOfValue?.expectedShortfall],
  ]);
  const sentences = describeForecasts({ ...forecasts, levels: [level] }, book ?? stake).flatMap((text) =>
    text.split(/(?<=\.) (?=[A-Z])/),
  );
  return [{ table }, { warnings: sentences }, { warnings }, { warnings: subject.sources }];
}

/** Returns the bytes of an .xlsx file with every table of the report. The xlsx library is loaded only by this call. */
export async function renderWorkbook(
  analysis: Analysis,
  options: Partial<View> = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const view = chooseView(analysis, options);
  const { fund, subject } = analysis;
  const sections = Object.entries(EVIDENCE).map(([id, section]) => ({
    name: id[0].toUpperCase() + id.slice(1).replace('-', ' '),
    blocks: composeSection(section, analysis, view).blocks,
  }));
  const days = {
    name: 'Days as held',
    blocks: (fund ? heldDayTables(fund, subject.holdings?.book?.base) : []).map((table) => ({ table })),
  };
  const sheets = [{ name: 'Summary', blocks: summaryBlocks(analysis, view) }, ...sections, days]
    .filter(({ blocks }) => blocks.some((block) => 'table' in block || 'text' in block))
    .map(({ name, blocks }) => toSheet(name, blocks));
  const { default: writeWorkbook } = await import('write-excel-file/universal');
  return new Uint8Array(await (await writeWorkbook(sheets).toBlob()).arrayBuffer());
}
