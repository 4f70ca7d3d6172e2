import { formatCell, type Table } from '@tailrisk/report';
import { layOut } from './layout.js';
import { escapeControls, printLines, printParagraphs, releaseNotes, screenWidth, wrap } from './text.js';

function formatTable({ title, columns, rows, note }: Table): string[] {
  const text = columns.map(({ label, format }, j) => ({
    label: escapeControls(label),
    cells: rows.map((row) => escapeControls(formatCell(row[j], format))),
    isNumber: format !== undefined,
  }));
  return [...wrap(title), ...layOut(text, screenWidth()), ...(note ? wrap(note) : [])];
}

export function printTables(tables: Table[]): void {
  if (tables.length > 0) printLines(tables.flatMap((table) => ['', ...formatTable(table)]));
}

/** The answer in words comes first, then any notes that were held back, then the tables. */
export function printResult(paragraphs: string[], tables: Table[]): void {
  printParagraphs(paragraphs);
  releaseNotes();
  printTables(tables);
}
