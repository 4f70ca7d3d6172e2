// The stress tests and a fund's questions. One that is faulty gets a message, and the report goes on without it.
import type { Book, Limit } from '@tailrisk/analysis';
import type { Question } from '../worker/protocol.js';
import type { Sized, Workspace } from '../workspace/workspace.js';
import { isPercent, type Messages, withoutPercent } from './messages.js';

export const fieldOfRow = (list: string, i: number): string => `${list}-${i}`;

export const unitOfShock = (name: string): string =>
  /^(rates|spread):/.test(name) ? 'bp' : name.startsWith('vol:') ? 'pt' : '%';

/** A row counts once both of its cells are filled. */
function readRows<Row extends Record<string, string>>(
  list: string,
  rows: Row[],
  read: (row: Row, field: string, i: number) => Question['options'] | undefined,
): Question[] {
  return rows.flatMap((row, i) => {
    const field = fieldOfRow(list, i);
    const options = Object.values(row).every(Boolean) ? read(row, field, i) : undefined;
    return options ? { field, options } : [];
  });
}

/** `value` is what a position of 1 in the analysis is worth. */
export function listScenarios(
  { shocks, replays, settings }: Workspace,
  value: number,
  messages: Messages,
): Question[] {
  const readShock = ({ name, size }: Sized, field: string, i: number): Question['options'] | undefined => {
    if (shocks.slice(0, i).some((other) => other.name === name && other.size)) {
      messages.add(field, `${name} is already shocked in another row.`);
      return undefined;
    }
    const move = messages.number(
      field,
      size.replace(new RegExp(`(?<=\\d) *${unitOfShock(name)}s?$`, 'i'), ''),
    );
    return move === undefined ? undefined : { shocks: { [name]: move } };
  };
  const loss = settings.reverse === '' ? undefined : messages.positive('reverse', settings.reverse);
  return [
    ...readRows('shocks', shocks, readShock),
    ...readRows('replays', replays, (dates) => ({ replays: [dates] })),
    ...(loss === undefined ? [] : [{ field: 'reverse', options: { reverse: loss / value } }]),
  ];
}

/** The benchmark comes first, since a limit may be a ratio to it. */
export function listFundQuestions(
  { limits, trades, settings }: Workspace,
  benchmarkBook: Book | undefined,
  messages: Messages,
): Question[] {
  const readLimit = ({ name, size }: Sized, field: string): Question['options'] | undefined => {
    const isShare = name !== 'ratio' && isPercent(size);
    const limit = messages.positive(
      field,
      isShare ? withoutPercent(size) : size,
      isShare || name === 'ratio' ? 'decimal' : 'amount',
    );
    return limit === undefined
      ? undefined
      : { limits: [{ name: name as Limit['name'], limit, ...(isShare && { unit: 'percent' }) }] };
  };
  const readTrade = ({ name, size }: Sized, field: string): Question['options'] | undefined => {
    const quantity = messages.number(field, size, 'amount');
    return quantity === undefined ? undefined : { trades: [{ name, quantity }] };
  };
  const ask = (field: 'benchmark' | 'hedge' | 'groupBy', given: string | Book): Question[] =>
    given === '' ? [] : [{ field: `${field}-choice`, options: { [field]: given } }];
  return [
    ...ask('benchmark', settings.benchmark || (benchmarkBook ?? '')),
    ...readRows('limits', limits, readLimit),
    ...readRows('trades', trades, readTrade),
    ...ask('hedge', settings.hedge),
    ...ask('groupBy', settings.groupBy),
  ];
}
