// The columns that hold the series: one in a price file, several in a wide one.
import { RiskError } from '@tailrisk/core-stats';
import { bySetting } from '@tailrisk/core-stats/internal';
import type { Behaviour } from '../columns/recognize.js';
import { fold } from '../cells/cell.js';
import { parseOrNaN } from '../cells/number.js';
import { listNames } from './choose-columns.js';
import type { Fields } from './fields.js';
import { cellAt, type Row } from './grid.js';
import type { Column } from './header.js';
import { isFieldName, isGenericPrice, PRICE_ROLES } from './roles.js';

/** In a few rows without a header: four columns whose second is always the highest and third the lowest end with the close. */
function findUnnamedClose(numeric: Column[], rows: Row[]): Column | undefined {
  if (numeric.length < 4) return undefined;
  const fits = rows
    .map(({ cells }) => numeric.slice(0, 4).map(({ index }) => parseOrNaN(cellAt(cells, index), '.')))
    .every(
      ([open, high, low, close]) =>
        high >= Math.max(open, close) && low <= Math.min(open, close) && high < 2 * low,
    );
  return fits ? numeric[3] : undefined;
}

function findByName(usable: Column[], areChanges: boolean): Column[] {
  const unknown = usable.filter(({ role }) => role === 'unknown');
  const returns = usable.filter(({ role }) => role === 'return');
  if (areChanges && returns.length > 0)
    return unknown.length > 0 && returns.every(({ name }) => !/^(\w+ )?returns?$/.test(fold(name)))
      ? [...returns, ...unknown]
      : returns;
  const prices = usable.filter(({ role }) => PRICE_ROLES.includes(role));
  const best = PRICE_ROLES.map((role) => prices.filter((column) => column.role === role)).find(
    ({ length }) => length > 0,
  );
  // "Gold price" beside "Silver" is one asset of two; "Close" beside anything is the price.
  if (
    best &&
    (unknown.length === 0 || best.every(({ name, role }) => role !== 'price' || isGenericPrice(name)))
  )
    return best;
  const candidates = usable.filter((column) => unknown.includes(column) || prices.includes(column));
  const isOnlyChoice =
    usable.length === 1 &&
    (returns.length === 1 || usable[0].role === 'date' || !isFieldName(usable[0].name));
  return isOnlyChoice ? usable : candidates;
}

/** `areChanges`: the values wanted are returns or a P&L, and not prices or levels. */
export function findValueColumns(
  { fields, body, grid }: Fields,
  behaviour: Behaviour,
  areChanges: boolean,
  notes: string[],
): Column[] {
  const usable = fields.filter(({ role, content, labels }) => {
    // A named column that is empty so far may fill up further down.
    if (content === 'nothing') return !grid.isComplete && labels.length > 0;
    return (
      content === 'numbers' || isGenericPrice(labels.join(' ')) || role === 'adjusted' || role === 'close'
    );
  });
  if (usable.length === 0) throw new RiskError('NO_DATA', 'No column holds numbers.');
  const named = findByName(usable, areChanges);
  const close = usable.every(({ labels }) => labels.length === 0) && findUnnamedClose(named, body.rows);
  if (close && !behaviour.hasEnoughRows) {
    notes.push('no header; the columns behave like open, high, low and close');
    return [close];
  }
  if (body.dateColumn < 0 && named.length === 1 && named[0].role === 'close')
    behaviour.checkDirection(named[0]);
  const chosen = areChanges ? named : behaviour.refine(named, notes);
  const isByAsset =
    chosen.every((column) => !isGenericPrice(column.name) || chosen.length > 1) &&
    !chosen.some(({ role }) => role === 'close' || role === 'adjusted' || (areChanges && role === 'return'));
  const misnamed = isByAsset ? behaviour.findMisnamed(chosen, areChanges) : [];
  if (misnamed.length > 0)
    return usable.filter((column) => chosen.includes(column) || misnamed.includes(column));
  if (chosen.length > 0) return chosen;
  const choices = areChanges ? usable : behaviour.withoutOtherFields(usable);
  throw new RiskError('AMBIGUOUS_COLUMN', 'No column is a closing price.', {
    remedy: bySetting(`Choose one of ${listNames(choices.map(({ name }) => name))} with`, 'column'),
  });
}
