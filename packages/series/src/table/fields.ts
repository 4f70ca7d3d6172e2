// What each column of a table is for, judged from its first rows.
import { RiskError } from '@tailrisk/core-stats';
import type { Settings } from '../options.js';
import { findTimeColumn } from './choose-columns.js';
import type { Grid } from './grid.js';
import { type Column, type Header, readHeader, type Subject } from './header.js';
import { findLabelColumn } from './labels.js';
import { type Body, findBody } from './layout.js';
import { joinSplitDates } from './split-dates.js';
import { checkUndated } from './unread-dates.js';

export interface Fields {
  /** The table, with any date that stood in several columns joined. */
  grid: Grid;
  body: Body;
  header: Header;
  time: Column | undefined;
  label: Column | undefined;
  /** The columns that could hold values. */
  fields: Column[];
}

export function findFields(
  original: Grid,
  settings: Pick<Settings, 'dateOrder' | 'ticker'>,
  notes: string[],
  subject: Subject = 'prices',
): Fields {
  const found = findBody(original.head);
  const mayBeSplit = found && (found.dateColumn < 0 || found.numericDates === 'year');
  const joined = mayBeSplit ? joinSplitDates(original, settings.dateOrder, notes) : undefined;
  const [grid, body] = joined ? [joined, findBody(joined.head)] : [original, found];
  if (!body)
    throw new RiskError(
      'NO_DATA',
      `No rows of numbers were found up to line ${grid.head.at(-1)?.line ?? 1}: the ${subject === 'prices' ? subject : 'figures'} are missing, or are all text.`,
    );
  const header = readHeader(grid.head, body, subject);
  const time = findTimeColumn(header.columns, body);
  const others = header.columns.filter((column) => column.index !== body.dateColumn && column !== time);
  if (body.dateColumn < 0) {
    const isHorizon = (name: string): boolean => subject !== 'prices' && /(\d|one|ten).?day/i.test(name);
    const counter = checkUndated(others, body.rows, ({ role, name }) => role === 'date' && !isHorizon(name));
    if (counter?.role === 'unknown' && counter.content === 'numbers') counter.role = 'other';
    notes.push('no dates; rows are taken to be oldest first');
  }
  if (body.numericDates === 'epoch' || body.numericDates === 'spreadsheet serial')
    notes.push(`dates read as ${body.numericDates} numbers`);
  const label = findLabelColumn(others, { grid, body, time }, subject, settings.ticker !== undefined);
  const fields = others.filter((column) => column !== label || column.role !== 'ticker');
  return { grid, body, header, time, label, fields };
}
