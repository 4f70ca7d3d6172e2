// Reads a workbook's sheets, adding what read-excel-file leaves out.
import { unpackWorkbook } from '../bytes/archive.js';
import type { Bytes } from '../bytes/bytes.js';
import type { Cell } from '../cells/cell.js';
import { readFormats } from './formats.js';
import { mendSheet } from './mend.js';
import { fillMerged, findMerged, type Range } from './merged.js';
import { attributeOf, findTags } from './xml.js';

export interface Sheet {
  name: string;
  rows: Cell[][];
  isHidden: boolean;
  /** Whether its serial numbers count days from 1904, and not from 1900. */
  is1904: boolean;
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  return typeof value === 'string' || typeof value === 'boolean' ? String(value).trim() : '';
}

export async function readSheets(bytes: Bytes): Promise<Sheet[]> {
  const [parts, { zipSync }, { default: readWorkbook }] = await Promise.all([
    unpackWorkbook(bytes),
    import('fflate'),
    import('read-excel-file/universal'),
  ]);
  const textOf = (path: string): string => new TextDecoder().decode(parts.get(path));
  const book = textOf('xl/workbook.xml');
  const isSet = (tag: string, name: string): boolean =>
    /1|true/.test(attributeOf(findTags(book, tag).at(0) ?? '', name) ?? '');
  const links = findTags(textOf('xl/_rels/workbook.xml.rels'), 'Relationship').map((tag) => ({
    id: attributeOf(tag, 'Id'),
    kind: attributeOf(tag, 'Type')?.split('/').at(-1),
    path: `xl/${attributeOf(tag, 'Target')}`.replace(/^xl\/\//, ''),
  }));
  const is1904 = isSet('workbookPr', 'date1904');
  const styles = links.find(({ kind }) => kind === 'styles')?.path ?? 'xl/styles.xml';
  const formats = readFormats(textOf(styles), is1904);
  const merged = new Map<string | undefined, Range[]>();
  for (const { id, path } of links.filter(({ kind, path }) => kind === 'worksheet' && parts.has(path))) {
    const xml = textOf(path);
    merged.set(id, findMerged(xml));
    parts.set(path, new TextEncoder().encode(mendSheet(xml, formats, isSet('calcPr', 'fullCalcOnLoad'))));
  }
  // The zip is not compressed, or read-excel-file would unpack large parts in a Worker, which some runtimes forbid.
  const sheets = await readWorkbook(zipSync(Object.fromEntries(parts), { level: 0 }).buffer);
  const tags = findTags(book, 'sheet').filter((tag) => attributeOf(tag, 'name'));
  return sheets.map(({ sheet, data }: { sheet: string; data?: unknown[][] }, i) => {
    // A sheet that is only a chart has no data at all.
    const rows = (data ?? []).map((cells) => cells.map(toCell));
    fillMerged(rows, merged.get(attributeOf(tags[i], 'id')) ?? []);
    return { name: sheet, rows, isHidden: /hidden/i.test(attributeOf(tags[i], 'state') ?? ''), is1904 };
  });
}
