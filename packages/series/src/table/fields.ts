// What each column of a table is for, judged from its first rows.
import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/internal';
import { findLabelColumn, findTimeColumn } from './choose-columns.js';
import { cellAt, type Grid } from './grid.js';
import { type Column, type Header, readHeader, type Subject } from './header.js';
import { type Body, findBody } from './layout.js';

export interface Fields {
  body: Body;
  header: Header;
  time: Column | undefined;
  label: Column | undefined;
  /** The columns that could hold values. */
  fields: Column[];
}

export function findFields(grid: Grid, notes: string[], subject: Subject = 'prices'): Fields {
  const body = findBody(grid.head);
  if (!body)
    throw new RiskError(
      'NO_DATA',
      `No rows of numbers were found up to line ${grid.head.at(-1)?.line ?? 1}: the ${subject === 'prices' ? subject : 'figures'} are missing, or are all text.`,
    );
  const header = readHeader(grid.head, body, subject);
  const time = findTimeColumn(header.columns, body);
  const others = header.columns.filter((column) => column.index !== body.dateColumn && column !== time);
  const isHorizon = (name: string): boolean => subject !== 'prices' && /(\d|one|ten).?day/i.test(name);
  const unreadDates = others.find(
    ({ role, content, name }) => role === 'date' && content !== 'nothing' && !isHorizon(name),
  );
  // Rising numbers, such as 1, 2, 3, at least give the order.
  const days = body.rows.map(({ cells }) => Number(cellAt(cells, unreadDates?.index ?? -1)));
  if (
    body.dateColumn < 0 &&
    unreadDates &&
    others.length > 1 &&
    !days.every((day, i) => day > (days[i - 1] ?? -Infinity))
  ) {
    const { line, cells } = body.rows[0];
    throw new RiskError(
      'INVALID_DATE',
      `Line ${line}: ${quote(cellAt(cells, unreadDates.index))} is not a date in a known form.`,
      { line, remedy: { advice: 'Write it as 2020-03-16.' } },
    );
  }
  if (body.dateColumn < 0) notes.push('no dates; rows are taken to be oldest first');
  if (body.numericDates === 'epoch' || body.numericDates === 'spreadsheet serial')
    notes.push(`dates read as ${body.numericDates} numbers`);
  const label = findLabelColumn(others);
  const fields = others.filter((column) => column !== label || column.role !== 'ticker');
  return { body, header, time, label, fields };
}
