import { RiskError } from '@tailrisk/core-stats';
import Papa from 'papaparse';
import { countIn, isMissing } from '../cells/cell.js';
import { splitWrittenDate } from '../cells/date.js';
import { isNumber } from '../cells/number.js';
import { checkLimit } from '../limits.js';
import { filledWidth, type Grid, HEAD_ROWS, type Row } from './grid.js';
import { isFigure, swallowsRows, unclosedQuote } from './quotes.js';

/** Stands in for the delimiter of a table with one column. */
const NO_DELIMITER = '\0';
const SPACES = ' ';
/** If two delimiters score the same, the earlier wins: a semicolon file is full of commas, but not the reverse. */
const DELIMITERS = ['\t', ';', '|', NO_DELIMITER, ',', SPACES];
const HEAD_CHARACTERS = 500_000;
const MAX_ROW_CHARACTERS = 2_000_000;

interface Line {
  text: string;
  line: number;
  offset: number;
}

const hasOpenQuote = (text: string): boolean => text.split('"').length % 2 === 0;

/** Takes the first lines one by one, so that a stray quote in a title cannot swallow the table. */
function takeHead(text: string): { lines: Line[]; isComplete: boolean } {
  const lines: Line[] = [];
  const endOfLine = (from: number): number =>
    text.includes('\n', from) ? text.indexOf('\n', from) : text.length;
  let offset = 0;
  for (
    let line = 1;
    offset < text.length && lines.length < HEAD_ROWS && (offset < HEAD_CHARACTERS || line < 20);
    line++
  ) {
    let end = endOfLine(offset);
    checkLimit((end - offset) / 100, 'columns', 'The number of columns');
    const first = line;
    if (hasOpenQuote(text.slice(offset, end))) {
      // A cell may hold a few line breaks.
      for (
        let extra = 1, far = end;
        extra <= 3 && far < text.length && far - offset < HEAD_CHARACTERS;
        extra++
      ) {
        far = endOfLine(far + 1);
        if (hasOpenQuote(text.slice(offset, far))) continue;
        [end, line] = [far, line + extra];
        break;
      }
    }
    lines.push({ text: text.slice(offset, end), line: first, offset });
    offset = end + 1;
  }
  return { lines, isComplete: offset >= text.length };
}

/** Brings text to what papaparse expects: single spaces as delimiters, and no padding before an opening quote. */
function tidy(text: string, delimiter: string): string {
  if (delimiter === SPACES) return text.replace(/[ \t]+/g, ' ').replace(/^ | $/gm, '');
  return text.includes(' "') ? text.replace(new RegExp(`(^|[${delimiter}]) +"`, 'gm'), '$1"') : text;
}

function splitLines(lines: Line[], delimiter: string): Row[] {
  return lines.map(({ text, line }) => {
    const own = tidy(text, delimiter);
    // papaparse is used only for lines that need it, since setting it up costs many times more than a plain split.
    const cells =
      own === '' || /["\n\uFEFF]/.test(own)
        ? (Papa.parse<string[]>(own, { delimiter, newline: '\n' }).data.at(0) ?? [])
        : own.split(delimiter);
    return { line, cells: cells.map((cell) => cell.trim()) };
  });
}

/**
 * Scores a delimiter by the rows that it gives. If the table must have dates, rows with a date and a number count
 * most. Rows of nothing but numbers come next.
 */
function score(rows: Row[], delimiter: string, isDated: boolean): number {
  return rows.reduce((total, { cells }) => {
    const sample = cells.slice(0, 30);
    const numbers = sample.filter(isNumber).length;
    if (numbers === 0 || (cells.length === 1 && delimiter !== NO_DELIMITER)) return total;
    if (isDated && sample.some((cell) => splitWrittenDate(cell)))
      return total + (delimiter === SPACES ? 3 : 4);
    return (
      total + (numbers + sample.filter(isMissing).length === sample.length ? 2 : delimiter === SPACES ? 0 : 1)
    );
  }, 0);
}

/**
 * Whether a line such as "1,5" is two fields and not one number with a decimal comma.
 * It is two if the header has two names, or if the part before the comma numbers the rows or is a date.
 */
function hasTwoFields(lines: Line[]): boolean {
  const filled = lines.filter(({ text }) => text.trim() !== '');
  const start = filled.findIndex(({ text }) => isNumber(text.trim()));
  if (!filled.slice(Math.max(0, start)).every(({ text }) => /,/.test(text) || !isNumber(text.trim())))
    return false;
  if (start > 0) return filled[start - 1].text.includes(',');
  const firsts = filled.map(({ text }) => Number(text.split(',')[0]));
  return firsts.length > 2 && firsts.every((value, i) => value >= 1e7 || value === firsts[0] + i);
}

function chooseDelimiter(lines: Line[], isDated: boolean): string {
  const declared = /^"?sep=([,;|\t])"?[,;\s]*$/i.exec(lines[0].text)?.[1];
  if (declared) return declared;
  const candidates = DELIMITERS.filter((each) =>
    each === NO_DELIMITER ? !hasTwoFields(lines) : lines.some(({ text }) => text.includes(each)),
  );
  const scores = candidates.map((delimiter) => score(splitLines(lines, delimiter), delimiter, isDated));
  return candidates.at(scores.indexOf(Math.max(...scores))) ?? ',';
}

function visitText(
  body: string,
  delimiter: string,
  firstLine: number,
  visitor: Parameters<Grid['visit']>[1],
): void {
  const hasQuotes = body.includes('"');
  let line = firstLine;
  let idleChunks = 0;
  // Small chunks let rows be garbage-collected early. papaparse recurses once per chunk, so there are at most 500.
  const chunkSize = Math.max(32_768, Math.ceil(body.length / 500));
  const chunk = ({ data, errors }: Papa.ParseResult<string[]>): void => {
    idleChunks = data.length === 0 ? idleChunks + 1 : 0;
    if (idleChunks * chunkSize > MAX_ROW_CHARACTERS) throw unclosedQuote(line);
    const malformed = new Set(errors.map(({ row }) => row));
    const unclosed = errors.find(({ code }) => code === 'MissingQuotes')?.row;
    for (let i = 0; i < data.length; i++) {
      let breaks = 0;
      if (hasQuotes)
        for (const cell of data[i]) if (cell.includes('\n')) breaks += cell.split('\n').length - 1;
      // An unclosed quote on the last line is an error in a row of data, but is allowed in a footnote.
      const isSpoilt =
        breaks > 0
          ? malformed.has(i) || swallowsRows(data[i], delimiter)
          : i === unclosed && data[i].some(isFigure);
      if (isSpoilt) throw unclosedQuote(line);
      visitor(data[i], line);
      line += 1 + breaks;
    }
    // Free the rows, which papaparse's recursive calls would otherwise keep until the last chunk is done.
    data.length = 0;
  };
  // The typings offer `chunk` for files only; papaparse documents it for strings too, where it runs synchronously.
  Papa.parse(tidy(body, delimiter), {
    delimiter,
    newline: '\n',
    chunkSize,
    chunk,
  } as Papa.ParseConfig<string[]>);
}

function takeTail(text: string): Line[] {
  const lines: Line[] = [];
  for (let end = text.length; end > 0 && lines.length < HEAD_ROWS && text.length - end < HEAD_CHARACTERS;) {
    const offset = text.lastIndexOf('\n', end - 1) + 1;
    lines.push({ text: text.slice(offset, end), line: 0, offset });
    end = offset - 1;
  }
  return lines.reverse();
}

/**
 * Tables lined up by hand have runs of spaces where a tab belongs.
 * A row is split at those spaces if that gives exactly `width` cells.
 */
function splitAtSpaces<Item>(cells: Item[], width: number): (Item | string)[] {
  if (width === 0 || !cells.some((cell) => /\d {2,}-?[\d.,]+ *$/.test(String(cell)))) return cells;
  const parts = cells.flatMap((cell) => String(cell).trim().split(/ {2,}/)).filter(Boolean);
  return parts.length === width ? parts : cells;
}

export function gridFromText(text: string, isDated = true): Grid {
  const { lines, isComplete } = takeHead(text);
  if (lines.length === 0) throw new RiskError('NO_DATA', 'The file is empty.');
  const delimiter = chooseDelimiter(lines, isDated);
  const rows = splitLines(lines, delimiter);
  // A stray quote in the header can swallow the first rows. `visit` starts below the header and would not notice.
  const spoilt = rows.find(({ cells }) => swallowsRows(cells.map(String), delimiter));
  if (spoilt) throw unclosedQuote(spoilt.line);
  const width =
    delimiter === '\t' && text.includes('  ')
      ? rows.map(({ cells }) => cells.length).sort((a, b) => a - b)[rows.length >> 1]
      : 0;
  const head = rows.map(({ line, cells }) => ({ line, cells: splitAtSpaces(cells, width) }));
  for (const { cells } of head) checkLimit(filledWidth(cells), 'columns', 'The number of columns');
  const endsAbruptly = !text.endsWith('\n');
  return {
    head,
    maxRows: countIn(text, '\n') + 1,
    isComplete,
    endsAbruptly,
    delimiter,
    tail: () => splitLines(takeTail(text), delimiter).map(({ cells }) => cells),
    visit: (start, visitor) => {
      visitText(
        text.slice(lines[start].offset, endsAbruptly ? undefined : -1),
        delimiter,
        lines[start].line,
        width === 0
          ? visitor
          : (cells, line) => {
              visitor(splitAtSpaces(cells, width), line);
            },
      );
    },
  };
}
