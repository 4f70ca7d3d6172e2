// The columns that hold the series: one in a price file, several in a wide one.
import { RiskError } from '@tailrisk/core-stats';
import type { Behaviour } from '../columns/recognize.js';
import { fold } from '../cells/cell.js';
import { ambiguity } from '../refusals.js';
import { bestPrices, listNames } from './choose-columns.js';
import type { Fields } from './fields.js';
import type { Column } from './header.js';
import { isFieldName, isGenericPrice, PRICE_ROLES } from './roles.js';

function findByName(usable: Column[], areChanges: boolean): Column[] {
  const unknown = usable.filter(({ role }) => role === 'unknown');
  const returns = usable.filter(({ role }) => role === 'return');
  if (areChanges && returns.length > 0)
    return unknown.length > 0 && returns.every(({ name }) => !/^(\w+ )?returns?$/.test(fold(name)))
      ? [...returns, ...unknown]
      : returns;
  const prices = usable.filter(({ role }) => PRICE_ROLES.includes(role));
  const best = bestPrices(prices);
  // "Gold price" beside "Silver" is one of two assets, but "Close" is the price whatever else the table has.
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

/**
 * Notes the price columns left out because of their names.
 * "Close Brothers" or "Dividend Aristocrats" can pass for a field, and an asset must never be dropped silently.
 */
function noteLeftOut(values: Column[], behaviour: Behaviour, notes: string[]): void {
  if (values.every(({ name, role }) => role !== 'price' && isGenericPrice(name))) return;
  const names = behaviour.findPassedOver(values).map(({ name }) => name);
  if (names.length > 0)
    notes.push(`${listNames(names)} left out because of the name, although the values behave like prices`);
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
  const close = behaviour.closeByPlace;
  if (close) {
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
  const values =
    misnamed.length > 0
      ? usable.filter((column) => chosen.includes(column) || misnamed.includes(column))
      : chosen;
  if (values.length > 0) {
    if (!areChanges) noteLeftOut(values, behaviour, notes);
    return values;
  }
  const choices = areChanges ? usable : behaviour.withoutOtherFields(usable);
  const names = listNames(choices.map(({ name }) => name));
  throw ambiguity('No column is a closing price.', `Choose one of ${names} with`, 'column');
}
