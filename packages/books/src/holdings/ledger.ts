// Adds up a ledger of trades to get the final positions.
import { quote } from '@tailrisk/core-stats/checks';
import { lineError } from '@tailrisk/series/internal';
import { groups, sum } from 'd3-array';
import { actionOf } from './actions.js';
import { identityOf } from './lots.js';
import { withoutAmounts } from './past.js';
import { numberAt } from './profile.js';
import { type Entry, filledAt, isVoid, namesOn, type Sheet } from './sheet.js';
import { type Line, textAt } from './tables.js';

/** The rows that change a quantity. An event that may do so and is not understood, such as a split, is refused. */
export function chooseTrades(rows: Line[], { columns, decimal, findings }: Sheet): Line[] {
  findings.notes.push('a ledger, whose trades are added up and whose cash is not counted');
  return rows.filter((row) => {
    const text = textAt(row, columns.side);
    const action = columns.side ? actionOf(text) : 'add';
    const isNamed = namesOn(row, columns).length > 0;
    if (isVoid(row, columns)) {
      findings.ignore([row], `its status is ${quote(textAt(row, columns.status))}`);
      return false;
    }
    const isTrade = isNamed && action !== 'none' && !row.isMarkedTotal;
    const mayLackAmount = action === undefined || !columns.side || /divid/i.test(text);
    if (
      !isTrade ||
      (mayLackAmount && (!filledAt(row, columns.quantity) || numberAt(row, columns.quantity, decimal) === 0))
    ) {
      findings.ignore(
        [row],
        `${text === '' ? 'an entry' : quote(text)} in a ledger, which changes no quantity`,
      );
      return false;
    }
    if (action && filledAt(row, columns.quantity ?? columns.value)) return true;
    const problem = action
      ? `the trade has no quantity.`
      : `${quote(text)} is not understood, and has a quantity.`;
    throw lineError(
      'MALFORMED_ROW',
      row.line,
      problem,
      'Write it as a buy or a sell of the shares that it added or took away.',
    );
  });
}

/** Drops the positions that were sold in full, so that they need no prices. */
export function closeLedger(entries: Entry[], { findings }: Sheet): Entry[] {
  return groups(entries, ({ position }) => identityOf(position)).flatMap(([, trades]) => {
    const [{ row, position }] = trades;
    if (position.quantity === undefined)
      throw lineError(
        'COLUMN_NOT_FOUND',
        row.line,
        'a ledger needs the quantity of each trade, and not only its value.',
      );
    const net = sum(trades, (each) => each.position.quantity);
    if (Math.abs(net) <= 1e-9 * sum(trades, (each) => Math.abs(each.position.quantity ?? 0))) {
      findings.ignore(
        trades.map((each) => each.row),
        'a trade in a position that is closed',
      );
      return [];
    }
    if (net < 0 && position.type === undefined)
      findings.warn(
        'The ledger sells more than it buys, so these count as short, which is wrong if it starts after they were bought',
        quote(position.name),
        'SHORT_IN_LEDGER',
      );
    return trades.map((each) => ({ ...each, position: withoutAmounts(each.position) }));
  });
}
