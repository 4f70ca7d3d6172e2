import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import { gridFromFrame, toCell } from '../frame/frame.js';
import { ambiguity } from '../refusals.js';
import type { Grid } from '../table/grid.js';
import { findTables, type Found } from './find.js';
import { parseJson } from './parse.js';
import { isObject, isScalar, rowsOf } from './table.js';

const MESSAGE_KEY = /error|^(message|msg|note|information|description|detail|reason|title|errmsg|retmsg)s?$/i;

/** Finds what a web service sent in place of data, such as a wrong API key or a rate limit. */
function findMessages(value: unknown, isMessage = false, depth = 0): string[] {
  if (typeof value === 'string') return isMessage && value.trim() ? [value.trim()] : [];
  if (isScalar(value) || depth > 5) return [];
  return Object.entries(value as object)
    .slice(0, 30)
    .flatMap(([key, inner]) =>
      findMessages(inner, isMessage || MESSAGE_KEY.test(key) || (key === 's' && inner !== 'ok'), depth + 1),
    );
}

const nameOf = ({ path }: Found): string => path.join('.');

function choose(found: Found[], wanted: string | undefined, notes: string[]): Found {
  if (found.length === 1) return found[0];
  const dated = found.filter(({ isDated }) => isDated);
  const pool = dated.length > 0 ? dated : found;
  const largest = pool.reduce((most, { table }) => Math.max(most, rowsOf(table)), 0);
  const likely = pool.filter(({ table }) => rowsOf(table) > largest / 10);
  const named = found.filter((each) => nameOf(each) === wanted || each.path.at(-1) === wanted);
  // The `sheet` option also picks a file in an archive, so a file name is not taken for the name of a table.
  const isChosen = wanted !== undefined && !/\.(json|jsonl|ndjson|txt|gz)$/i.test(wanted);
  const candidates = isChosen ? named : likely;
  if (candidates.length === 1) {
    if (candidates[0].path.length > 0) notes.push(`table ${quote(nameOf(candidates[0]))}`);
    return candidates[0];
  }
  const names = (candidates.length > 0 ? candidates : found).slice(0, 20).map((each) => quote(nameOf(each)));
  throw ambiguity(`The JSON holds several tables: ${names.join(', ')}.`, 'Choose one with', 'sheet');
}

/** The table in a JSON document, or the one whose key is `wanted`. */
export function gridFromJson(text: string, wanted: string | undefined, notes: string[]): Grid {
  const value = parseJson(text);
  const found = findTables(value);
  // A list of error codes also parses as a table, so short tables without dates are checked for an error message.
  if (found.every(({ isDated, table }) => !isDated && rowsOf(table) < 3)) {
    const message = [...new Set(findMessages(value))].join(': ').replace(/[\p{C}\s]+/gu, ' ');
    if (message) {
      const shown = message.length > 400 ? `${message.slice(0, 400)}…` : message;
      throw new RiskError('NO_DATA', `This JSON holds no table, only a message: ${JSON.stringify(shown)}`, {
        remedy: { advice: 'Download the data again.' },
      });
    }
    if (found.length === 0) throw new RiskError('NO_DATA', 'This JSON holds no table of numbers.');
  }
  const { table, currency } = choose(found, wanted, notes);
  const columns = table.map(({ name, values }) => ({ name, cellAt: (row: number) => toCell(values[row]) }));
  const figures = (isObject(value) ? Object.entries(value) : []).filter(
    (entry): entry is [string, number] => typeof entry[1] === 'number',
  );
  return { ...gridFromFrame(columns, rowsOf(table)), currency, figures };
}
