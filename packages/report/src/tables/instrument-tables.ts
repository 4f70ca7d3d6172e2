import type { Valuation } from '@tailrisk/analysis';
import { checkResult } from '@tailrisk/core-stats/checks';
import { inUnits } from './book-tables.js';
import { type Field, type Table, tabulate } from './table.js';

const MEASURES = [
  ['Delta', 'delta'],
  ['Gamma', 'gamma'],
  ['Vega', 'vega'],
  ['DV01', 'dv01'],
  ['Theta', 'theta'],
] as const;

const MEANINGS =
  'Delta is the amount of the underlying that would gain as much, and gamma what a rise of 1% adds to it. Vega is the gain ' +
  'from a point of volatility, DV01 the loss from a basis point on every yield, and theta the gain from a day. The totals add ' +
  'up different underlyings. The risk figures use none of these: they revalue every position in full.';

/**
 * A book's sensitivities, and the inputs that its bonds and options were priced at. Empty if it
 * holds only shares and cash.
 */
export function instrumentTables(book: Valuation): Table[] {
  const {
    positions,
    sensitivities,
    base,
    curves = [],
  } = checkResult(book, 'book', 'a valuation', 'positions');
  if (!sensitivities) return [];
  const rows = [
    ...positions.filter((each) => MEASURES.some(([, measure]) => each.sensitivities?.[measure])),
    { name: 'Total', sensitivities },
  ];
  const priced = positions.filter((each) => (each.volatility ?? each.accrued) !== undefined);
  const figure = (
    label: string,
    field: 'volatility' | 'yield' | 'spread' | 'accrued',
  ): Field<(typeof priced)[0]> | false =>
    priced.some((each) => each[field] !== undefined) && [
      label,
      field === 'volatility' ? 2 : 3,
      (row) => row[field] ?? '',
    ];
  const sources = curves.map(
    ({ currency, kind, date, tenors }) =>
      `The ${currency} curve has ${tenors.length} ${kind} yields of ${date}.`,
  );
  return [
    tabulate(
      `Sensitivities${inUnits(base)}`,
      rows,
      [
        ['Position', undefined, (row) => row.name],
        ...MEASURES.map(([label, measure]): Field<(typeof rows)[0]> => [
          label,
          'money',
          (row) => row.sensitivities?.[measure] || '',
        ]),
      ],
      [MEANINGS, ...sources].join(' '),
    ),
    ...(priced.length > 0
      ? [
          tabulate('What the options and bonds are priced at', priced, [
            ['Position', undefined, (row) => row.name],
            figure('Volatility %', 'volatility'),
            figure('Yield %', 'yield'),
            figure('Over the curve %', 'spread'),
            figure('Accrued per 100', 'accrued'),
          ]),
        ]
      : []),
  ];
}
