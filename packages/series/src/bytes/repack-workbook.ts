// Prepares a workbook for the spreadsheet reader, which misreads some valid XML and fills in every cell up to the last.
import { checkLimit } from '../limits.js';
import type { Bytes } from './bytes.js';

const ROW_OR_CELL = /<((?:\w+:)?(?:row|c))(?=[\s/>])([^<>]*)>/g;
const REFERENCE = /\sr\s*=\s*["']\$?([A-Za-z]*)\$?(\d+)["']/;

function toLetters(column: number): string {
  return column > 0
    ? toLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26))
    : '';
}

/** Whether the cell whose content starts here has a value, and not only a format. */
function isFilled(xml: string, start: number): boolean {
  const boundary = /<\/?(?:\w+:)?c[\s/>]/g;
  boundary.lastIndex = start;
  return /<(?:\w+:)?[vt](?:\s[^<>]*)?>\s*[^<\s]/.test(xml.slice(start, boundary.exec(xml)?.index));
}

function mendSheet(xml: string): string {
  let [row, column, rows, columns] = [0, 0, 0, 0];
  return xml.replace(ROW_OR_CELL, (tag: string, name: string, attributes: string, at: number) => {
    const reference = REFERENCE.exec(attributes);
    if (name.endsWith('row')) {
      [row, column] = [reference ? Number(reference[2]) : row + 1, 0];
      checkLimit(row, 'rows', 'The number of rows');
      return reference ? tag : `<${name} r="${row}"${attributes}>`;
    }
    if (reference) {
      [row, column] = [Number(reference[2]), 0];
      checkLimit(row, 'rows', 'The number of rows');
      for (const letter of reference[1]) column = 26 * column + parseInt(letter, 36) - 9;
    } else column++;
    if ((row > rows || column > columns) && isFilled(xml, at + tag.length)) {
      [rows, columns] = [Math.max(rows, row), Math.max(columns, column)];
      checkLimit(columns, 'columns', 'The number of columns');
      checkLimit(rows * columns, 'cells', 'The number of cells');
    }
    // The reader would drop an error such as #NAME?, and take an ISO date for the machine's local time. As text, both survive.
    const typed = attributes.replace(/(\st\s*=\s*["'])[ed](?=["'])/, '$1str');
    // A cell may leave out its place, which the reader needs.
    if (!reference) return `<${name} r="${toLetters(column)}${row}"${typed}>`;
    return typed === attributes ? tag : `<${name}${typed}>`;
  });
}

function mend(name: string, part: Uint8Array): Uint8Array {
  const xml = new TextDecoder().decode(part);
  if (name === 'xl/workbook.xml')
    return new TextEncoder().encode(xml.replace(/date1904\s*=\s*["']\s*(true|1)\s*["']/, 'date1904="1"'));
  return /<(\w+:)?sheetData[\s>]/.test(xml) ? new TextEncoder().encode(mendSheet(xml)) : part;
}

/** The parts, mended and zipped without compression: the reader would unpack large ones in a Worker, which not every host allows. */
export async function repackWorkbook(parts: Map<string, Uint8Array>): Promise<Bytes> {
  const { zipSync } = await import('fflate');
  const mended = Object.fromEntries(Array.from(parts, ([name, part]) => [name, mend(name, part)]));
  return zipSync(mended, { level: 0 });
}
