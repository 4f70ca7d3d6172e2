import { type Notice, RiskError } from '@tailrisk/core-stats';
import { notice, quote } from '@tailrisk/core-stats/checks';
import { type Cell, isFormulaError, isMissing } from '../cells/cell.js';
import { DateColumn } from '../cells/date-column.js';
import { parseClock } from '../cells/date.js';
import { isNumber } from '../cells/number.js';
import { EpochColumn } from '../cells/numeric-date.js';
import { PackedCells } from '../cells/packed-cells.js';
import { checkLimit } from '../limits.js';
import { SkipTally } from '../skipped.js';
import { cellAt, filledWidth, type Grid, isBlank } from './grid.js';
import type { Column, Header } from './header.js';
import { type Body, splitDate } from './layout.js';

const isFailedDate = (text: string): boolean =>
  isFormulaError(text) || /^(#+|#N\/\w|NaT|invalid date)$/.test(text);

const formOf = (cell: Cell): string =>
  String(cell)
    .replace(/[\p{L}\p{M}]+\.?/gu, 'a')
    .replace(/\d+/g, '9');

export interface Selection {
  values: Column[];
  /** Columns that are collected along with the values, but do not affect which rows count as data. */
  extras: Column[];
  time: Column | undefined;
  label: Column | undefined;
}

/** Walks the whole table once, keeping the selected columns of data rows and accounting for every other row. */
export class Scan {
  readonly lines: Int32Array;
  readonly dates: DateColumn;
  /** Numbers the labels in order of first appearance. `#labelOfRow` has the number of each row's label. */
  readonly #labels = new Map<string, number>();
  readonly #labelOfRow: Int32Array;
  /** One list per selected column: the values, then the extras. */
  readonly cells: PackedCells[];
  readonly #indices: number[];
  readonly skipped = new SkipTally();
  readonly notices: Notice[] = [];
  readonly #headerTexts: Set<string>;
  readonly #width: number;
  readonly #epoch: EpochColumn | undefined;
  /** The patterns of digits and letters that the dates have. */
  readonly #dateForms: Set<string>;
  /**
   * The pending error for a row with a number but no date.
   * It is thrown if more data follows; otherwise the row is taken for a total in the footer.
   */
  #undated: RiskError | undefined;
  #isAfterHeader = false;
  #isInSecondTable = false;
  #count = 0;
  #lastWidth = 0;
  #isLastShorter = false;

  constructor(
    grid: Grid,
    private readonly body: Body,
    header: Header,
    private readonly selection: Selection,
  ) {
    checkLimit(grid.maxRows, 'rows', 'The number of rows');
    checkLimit(grid.maxRows * selection.values.length, 'cells', 'The number of values');
    this.lines = new Int32Array(grid.maxRows);
    this.#labelOfRow = new Int32Array(selection.label ? grid.maxRows : 0);
    this.dates = new DateColumn(grid.maxRows);
    this.#indices = [...selection.values, ...selection.extras].map(({ index }) => index);
    this.cells = this.#indices.map(() => new PackedCells());
    this.#width = header.columns.length;
    const dateCells = body.rows.map(({ cells }) => cellAt(cells, body.dateColumn));
    this.#epoch = body.numericDates === 'epoch' ? new EpochColumn(dateCells) : undefined;
    this.#dateForms = new Set(dateCells.map(formOf));
    this.#headerTexts = new Set(header.rows.map((i) => this.#textOf(grid.head[i].cells)));
    const first = header.rows.length > 0 ? header.rows[header.rows.length - 1] + 1 : 0;
    grid.head.slice(0, body.start).forEach(({ cells, line }, i) => {
      if (i >= first) this.#refuseIfData(cells, line);
      if (!header.rows.includes(i)) this.skipped.add(isBlank(cells) ? 'empty' : 'title', line);
    });
    this.#undated = undefined;
    grid.visit(body.start, (cells, line) => {
      this.#take(cells, line);
    });
    this.lines = this.lines.subarray(0, this.#count);
    if (grid.endsAbruptly && this.#isLastShorter)
      this.notices.push(
        notice(
          'DAMAGED_FILE',
          `The file stops in the middle of line ${this.lines.at(-1)}; it may be cut short.`,
        ),
      );
  }

  get rowsByLabel(): Map<string, Int32Array> {
    const ofRows = this.#labelOfRow.subarray(0, this.#count);
    const counts = new Int32Array(this.#labels.size);
    for (let row = 0; row < ofRows.length; row++) counts[ofRows[row]]++;
    const lists = Array.from(counts, (count) => new Int32Array(count));
    for (let row = ofRows.length - 1; row >= 0; row--) lists[ofRows[row]][--counts[ofRows[row]]] = row;
    return new Map([...this.#labels].map(([label, i]) => [label, lists[i]]));
  }

  #textOf(cells: Cell[]): string {
    return cells
      .slice(0, filledWidth(cells))
      .map((_, i) => cellAt(cells, i))
      .join('\n');
  }

  #hasValue(cells: Cell[]): boolean {
    return this.selection.values.some(({ index }) => isNumber(cellAt(cells, index)));
  }

  #take(cells: Cell[], line: number): void {
    const { body, selection } = this;
    const dateCell = cellAt(cells, body.dateColumn);
    const date =
      body.dateColumn < 0 || this.#isInSecondTable ? undefined : splitDate(dateCell, body, this.#epoch);
    if (!date && !this.#isUndatedData(cells)) {
      this.#skip(cells, line);
      return;
    }
    if (this.#undated) throw this.#undated;
    if (cells.length > this.#width && filledWidth(cells) > this.#width) {
      throw new RiskError(
        'MALFORMED_ROW',
        `Line ${line} has ${filledWidth(cells)} fields where the table has ${this.#width}, so its columns may be shifted.`,
        { line, remedy: { advice: 'Put quotes around any number or text that holds the delimiter.' } },
      );
    }
    if (date) {
      const time = selection.time ? cellAt(cells, selection.time.index) : '';
      if (time !== '') date.clock = parseClock(time);
      this.dates.add(date, line, String(dateCell));
    }
    this.#isAfterHeader = false;
    this.#isLastShorter = cells.length < this.#lastWidth;
    this.#lastWidth = cells.length;
    const row = this.#count++;
    this.lines[row] = line;
    if (selection.label) {
      const label = String(cellAt(cells, selection.label.index));
      if (!this.#labels.has(label)) this.#labels.set(label, this.#labels.size);
      this.#labelOfRow[row] = this.#labels.get(label) ?? 0;
    }
    for (let i = 0; i < this.cells.length; i++) this.cells[i].push(cellAt(cells, this.#indices[i]));
  }

  /** Without dates, a row is data if it has a number or is marked missing. */
  #isUndatedData(cells: Cell[]): boolean {
    if (this.body.dateColumn >= 0) return false;
    return (
      this.#hasValue(cells) ||
      (!isBlank(cells) && this.selection.values.every(({ index }) => isMissing(cellAt(cells, index))))
    );
  }

  #skip(cells: Cell[], line: number): void {
    if (isBlank(cells)) {
      this.skipped.add('empty', line);
      return;
    }
    // A repeated header followed by dates of another kind starts a second table, such as yearly totals.
    this.#isInSecondTable ||= this.#isAfterHeader && this.#hasValue(cells);
    this.skipped.add(this.#isInSecondTable ? 'second-table' : 'note', line);
    if (this.#isInSecondTable) return;
    if (this.#headerTexts.has(this.#textOf(cells))) this.#isAfterHeader = true;
    else this.#refuseIfData(cells, line);
  }

  #refuseIfData(cells: Cell[], line: number): void {
    const { dateColumn } = this.body;
    const details = { line, remedy: { advice: 'Correct it or remove the line.' } };
    if (dateColumn < 0) {
      const cell = quote(cellAt(cells, this.selection.values[0].index));
      this.#undated ??= new RiskError('INVALID_NUMBER', `Line ${line}: ${cell} is not a number.`, details);
      return;
    }
    const text = String(cellAt(cells, dateColumn));
    // A row that lost its delimiters still starts with a date.
    const isRunTogether =
      splitDate(text.split(/[\s,;|]/)[0], this.body) !== undefined && /^[^\p{L}]*$/u.test(text);
    if (!this.#hasValue(cells) && !isRunTogether) return;
    const error = new RiskError(
      'INVALID_DATE',
      `Line ${line} has a value, but ${text ? `${quote(text)} is not a date` : 'no date'}.`,
      details,
    );
    const isMostlyDigits = text.replace(/\D/g, '').length > text.length / 2;
    // A bad date in the same form as the good ones is an error even in the footer.
    // It must have two numbers, because a footer such as "Total 2020" has the form of "March 2020".
    const hasDateForm = this.#dateForms.has(formOf(text)) && /\d\D+\d/.test(text);
    if (isMostlyDigits || hasDateForm) throw error;
    if (isFailedDate(text) && this.notices.length < 3)
      this.notices.push(
        notice('DAMAGED_FILE', `Line ${line} has a value, but ${quote(text)} for its date, and is left out.`),
      );
    this.#undated ??= error;
  }
}
