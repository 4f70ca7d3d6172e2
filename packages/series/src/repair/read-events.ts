import { RiskError } from '@tailrisk/core-stats';
import { checkOptions, quote } from '@tailrisk/core-stats/checks';
import { isLeftEmpty } from '../cells/cell.js';
import { DateColumn } from '../cells/date-column.js';
import { splitDay } from '../cells/numeric-date.js';
import { settle } from '../options.js';
import { type FileContent, openGrid } from '../read.js';
import { lineError } from '../refusals.js';
import { cellAt, isBlank, type Row } from '../table/grid.js';
import { roleOf } from '../table/roles.js';
import { parseEvent, sideFieldOf } from '../table/side-columns.js';
import { formatTime } from '../time.js';
import type { CorporateEvent, ReadOptions } from '../types.js';

/**
 * Reads a table of splits and dividends, as Yahoo gives it: a date, and a column Stock Splits or Dividends or both.
 * An optional column of tickers says which series each event belongs to.
 * @example readSeries(prices, { events: await readEvents(actions) });
 */
export async function readEvents(
  content: FileContent,
  options: Pick<ReadOptions, 'dateOrder' | 'decimal' | 'encoding' | 'sheet'> = {},
): Promise<CorporateEvent[]> {
  const settings = settle(checkOptions(options, ['dateOrder', 'decimal', 'encoding', 'sheet']));
  const grid = await openGrid(content, settings, [], false);
  const all: Row[] = [];
  grid.visit(0, (cells, line) => isBlank(cells) || all.push({ cells, line }));
  // The delimiter is detected from numbers, and ratios such as 7:1 are not numbers, so a row may still be unsplit.
  const rows = all.map(({ cells, line }) => ({
    line,
    cells: cells.length > 1 ? cells : String(cells[0]).split(/[,;\t]/),
  }));
  const start = rows.findIndex(({ cells }) =>
    cells.some((cell) => /split|dividend/.test(sideFieldOf(String(cell)) ?? '')),
  );
  const labels = rows.at(start)?.cells.map(String) ?? [];
  const [date, ticker] = ['date', 'ticker'].map((role) =>
    labels.findIndex((label) => roleOf(label) === role),
  );
  if (start < 0 || date < 0)
    throw new RiskError(
      'COLUMN_NOT_FOUND',
      'A file of events needs a column Date, and one called Stock Splits or Dividends.',
    );
  const body = rows.slice(start + 1);
  const dates = new DateColumn(body.length);
  const events = body.map(({ cells, line }) => {
    const text = String(cellAt(cells, date));
    const parts = splitDay(text);
    if (!parts) throw lineError('INVALID_DATE', line, `${quote(text)} is not a date.`);
    dates.add({ ...parts, clock: 0, offset: 0 }, line, text);
    const [split, dividend] = (['split', 'dividend'] as const).map((field) => {
      const cell = cellAt(
        cells,
        labels.findIndex((label) => sideFieldOf(label) === field),
      );
      const figure = isLeftEmpty(cell) ? 0 : parseEvent(cell, settings.decimal ?? '.');
      if (figure >= 0 && figure < Infinity) return figure;
      throw lineError('INVALID_NUMBER', line, `${quote(cell)} is not a ${field}.`);
    });
    return {
      ...(split > 0 && split !== 1 && { split }),
      ...(dividend > 0 && { dividend }),
      name: String(cellAt(cells, ticker)) || undefined,
    };
  });
  const { days } = dates.finish(settings.dateOrder, []);
  return events.flatMap((event, i) =>
    (event.split ?? event.dividend) ? { date: formatTime(days[i]), ...event } : [],
  );
}
