import type { Book } from '@tailrisk/analysis';
import { checkResult } from '@tailrisk/core-stats/checks';
import { max } from 'd3-array';
import { type Field, type Table, type TableCell, tabulate } from './table.js';

type Position = Book['positions'][number];

const FIELDS = [
  'quantity',
  'currency',
  'price',
  'value',
  'valueCurrency',
  'underlying',
  'multiplier',
  'strike',
  'expiry',
  'style',
  'volatility',
  'dividendYield',
  'coupon',
  'frequency',
  'dayCount',
  'spread',
  'tag',
] as const;

/** Other columns of text are left out, since the reader could take them for a type, a side or a date. */
const GROUPING = /^(sector|industry|desk|account|strategy|country|region|portfolio|trader)$/i;

/** A book as it was read, in Tailrisk's own columns. `readBook` can read the table's CSV back. */
export function holdingsTable(book: Book): Table {
  const { positions } = checkResult(book, 'book', 'readBook', 'positions');
  const column = (
    label: string,
    cell: (position: Position) => TableCell | undefined,
  ): Field<Position> | false =>
    positions.some((position) => cell(position) !== undefined) && [
      label,
      undefined,
      (position) => cell(position) ?? '',
    ];
  const others = max(positions, ({ otherNames = [] }) => otherNames.length) ?? 0;
  const groupings = new Set(
    positions.flatMap(({ labels = {} }) => Object.keys(labels).filter((header) => GROUPING.test(header))),
  );
  return tabulate('The book', positions, [
    column('name', ({ name }) => name),
    column('type', ({ type }) => type ?? 'stock'),
    // Cash has no price, whatever a broker writes there.
    ...FIELDS.map((field) =>
      column(
        field.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`),
        (position) => (field === 'price' && position.type === 'cash' ? undefined : position[field]),
      ),
    ),
    column('asset class', ({ onFuture }) => (onFuture ? 'futures option' : undefined)),
    ...[...groupings].map((header) => column(header, ({ labels }) => labels?.[header])),
    ...Array.from({ length: others }, (_, i) =>
      column(`name ${i + 2}`, ({ otherNames }) => otherNames?.at(i)),
    ),
  ]);
}
