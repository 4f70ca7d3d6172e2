// Rewrites a sheet's XML for read-excel-file, which misreads some valid XML and allocates every cell
// up to the last one used.
import { checkLimit } from '../limits.js';
import type { Format } from './formats.js';
import { UNSAVED } from './formulas.js';
import { toColumn } from './xml.js';

/** A row's opening tag, or a whole cell. */
const ROW_OR_CELL =
  /<((?:\w+:)?row)(?=[\s/>])([^<>]*)>|<(?:\w+:)?c(?=[\s/>])([^<>]*)(?:(?<=\/)>|>([^<]*(?:<(?!\/?(?:\w+:)?c[\s/>])[^<]*)*)<\/(?:\w+:)?c\s*>)/g;
const REFERENCE = /\sr\s*=\s*["']\$?([A-Za-z]*)\$?(\d+)["']/;
const TYPE = /\st\s*=\s*["'](\w+)/;
const STYLE = /\ss\s*=\s*["'](\d+)/;
const VALUE = /<(?:\w+:)?v(?:\s[^<>]*)?\/?>\s*([^<]*)/;
const FORMULA = /<(?:\w+:)?f[\s/>]/;
const FILLED = /<(?:\w+:)?[vt](?:\s[^<>]*)?>\s*[^<\s]/;
const NONZERO_RESULT = /<(?:\/(?:\w+:)?f|(?:\w+:)?f\s[^<>]*\/)>\s*<(?:\w+:)?v>(?!0?<)/;

function toLetters(column: number): string {
  return column > 0
    ? toLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26))
    : '';
}

/** `awaitsCalculation`: the workbook asks to be calculated when it is opened. */
export function mendSheet(xml: string, formats: (Format | undefined)[], awaitsCalculation: boolean): string {
  // Some programs write 0 as the result of every formula that they did not calculate.
  const hasPlaceholders = awaitsCalculation && !NONZERO_RESULT.test(xml);

  function mendCell(attributes: string, content: string): [type: string, content: string] {
    const type = TYPE.exec(attributes)?.[1] ?? 'n';
    const value = VALUE.exec(content)?.[1];
    // An empty value of type `str` is a real result, since a formula may give empty text.
    const isEmpty = value === '' ? type !== 'str' : value === undefined && type !== 'inlineStr';
    if (FORMULA.test(content) && (isEmpty || (hasPlaceholders && value === '0')))
      return ['str', `<v>${UNSAVED}</v>`];
    const format = formats.at(Number(STYLE.exec(attributes)?.[1] ?? 0));
    const text = type === 'n' && value ? format?.(Number(value)) : undefined;
    if (text) return ['str', `<v>${text}</v>`];
    // read-excel-file would drop an error such as #NAME?, and read an ISO date in the machine's local time.
    // Both are passed as text instead.
    return [type === 'e' || type === 'd' ? 'str' : type, content];
  }

  let [row, column, rows, columns] = [0, 0, 0, 0];
  return xml.replace(ROW_OR_CELL, (tag: string, ...groups: (string | undefined)[]) => {
    const [rowName, ofRow, ofCell = '', original = ''] = groups;
    const reference = REFERENCE.exec(ofRow ?? ofCell);
    row = reference ? Number(reference[2]) : rowName ? row + 1 : row;
    checkLimit(row, 'rows', 'The number of rows');
    if (rowName) {
      column = 0;
      return reference ? tag : `<${rowName} r="${row}"${ofRow}>`;
    }
    column = reference ? toColumn(reference[1]) : column + 1;
    const [type, content] = mendCell(ofCell, original);
    if ((row > rows || column > columns) && FILLED.test(content)) {
      [rows, columns] = [Math.max(rows, row), Math.max(columns, column)];
      checkLimit(columns, 'columns', 'The number of columns');
      checkLimit(rows * columns, 'cells', 'The number of cells');
    }
    // A cell may omit its reference, which read-excel-file needs. The style is dropped, having been applied above.
    return `<c r="${reference?.[1] ?? toLetters(column)}${row}" t="${type}">${content}</c>`;
  });
}
