// Refuses a table whose dates could not be read. Reading it as undated is unsafe, since it may run newest first.
import { quote } from '@tailrisk/core-stats/checks';
import { isMissing, toWesternDigits } from '../cells/cell.js';
import { lineError } from '../refusals.js';
import { cellAt, type Row } from './grid.js';
import type { Column } from './header.js';
import { DATE_COLUMNS } from './layout.js';

/** With fewer rows than this, a column can rise or fall throughout by chance. */
const TREND_ROWS = 20;

const runs = (numbers: number[], sign: 1 | -1): boolean =>
  numbers.every((number, i) => (i === 0 ? Number.isFinite(number) : sign * (number - numbers[i - 1]) > 0));

function isMostly(texts: string[], test: (text: string, i: number) => boolean): boolean {
  return texts.filter(test).length >= 0.7 * texts.length;
}

/** Text with two numbers or a year in it, which changes from row to row: 2020-W03, R2.1.6, "16 Brumaire 2020". */
function isDateLikeText(texts: string[]): boolean {
  return (
    new Set(texts).size > texts.length / 20 + 1 &&
    isMostly(
      texts,
      (text) => text.length <= 40 && /(^|\D)(1[89]|20)\d\d(\D|$)|\d[^\d.,]+\d|\d\.\d+\.\d/.test(text),
    )
  );
}

/**
 * Detects dates that a spreadsheet took for numbers: 13.04.2020 becomes 13.042020, or 13.04202 without its last zero.
 */
function endsInYear(texts: string[]): boolean {
  const years = texts.map((text) => {
    const [whole, fraction] = text.split(/[.,]/) as [string, string | undefined];
    const digits = fraction === undefined ? whole : whole + fraction.padEnd(6, '0');
    return /^\d{2,4}((?:19|20)\d\d)$/.exec(digits)?.[1];
  });
  return (
    new Set(texts).size > 2 && isMostly(texts, (_, i) => !!years[i] && (i === 0 || years[i] === years[i - 1]))
  );
}

/** Detects dates without a year, 16.03 or 03.16, which pass for numbers: the day advances while the month stays. */
function isDayAndMonth(texts: string[]): boolean {
  const pairs = texts.map((text) => /^(\d\d?)[.,](\d\d)$/.exec(text)?.slice(1).map(Number) ?? [0, 0]);
  const isMonthAt = (at: number): boolean =>
    pairs.every((pair) => pair[at] >= 1 && pair[at] <= 12 && pair[1 - at] >= 1 && pair[1 - at] <= 31) &&
    [1, -1].some((sign) =>
      pairs.slice(1).every((pair, i) => {
        const months = (sign * (pair[at] - pairs[i][at]) + 12) % 12;
        return months === 1 || (months === 0 && sign * (pair[1 - at] - pairs[i][1 - at]) > 0);
      }),
    );
  return texts.length >= 10 && (isMonthAt(0) || isMonthAt(1));
}

/**
 * Checks a table in which no dates were found. Returns the column, if any, that just numbers the rows upwards.
 * @throws RiskError if a column's name or cells suggest that it holds dates.
 */
export function checkUndated(
  columns: Column[],
  rows: Row[],
  isCalledDate: (column: Column) => boolean,
): Column | undefined {
  if (columns.length < 2) return undefined;
  for (const column of columns.slice(0, DATE_COLUMNS)) {
    const filled = rows.filter(({ cells }) => !isMissing(cellAt(cells, column.index)));
    const texts = filled.map(({ cells }) => toWesternDigits(String(cellAt(cells, column.index))));
    if (texts.length === 0) continue;
    const numbers = texts.map((text) => Number(text.replace(/^\p{L}+ ?/u, '').replace(',', '.') || NaN));
    // A column of rising numbers, such as 1, 2, 3, is accepted because it at least confirms the order of the rows.
    const [isRising, isFalling] = [runs(numbers, 1), runs(numbers, -1)];
    const isAxis = column === columns[0] && texts.length >= TREND_ROWS;
    const isDateLike =
      column.content === 'text' ? isDateLikeText(texts) : endsInYear(texts) || isDayAndMonth(texts);
    if (isRising && isAxis) return column;
    if (isRising || !(isCalledDate(column) || isDateLike || (isAxis && isFalling))) continue;
    const { line, cells } = filled[0];
    throw lineError(
      'INVALID_DATE',
      line,
      `${quote(String(cellAt(cells, column.index)))} is not a date in a known form, but column ${quote(column.name)} seems to hold the dates.`,
      'Write them as 2020-03-16, or put the oldest row first and remove that column.',
    );
  }
  return undefined;
}
