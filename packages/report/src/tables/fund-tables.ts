// The tables that answer questions about a book. Each function returns no tables if the review lacks its answer.
import type { AsHeld, BookFigures, FundReview, LimitUse, Valuation } from '@tailrisk/analysis';
import { checkResult } from '@tailrisk/core-stats/checks';
import { sort } from 'd3-array';
import { inMoney } from '../wording/figures.js';
import { describeTerms, LIMIT_NAMES } from '../wording/fund.js';
import { inUnits } from './book-tables.js';
import { type Field, formatLevel, type Table, tableInPeriod, tabulate } from './table.js';

type Base = Valuation['base'] | undefined;
type Tables = (review: FundReview, base: Base) => Table[];

/** The number of decimals for a whole column of money, so that all its rows match. */
const digitsFor = (amounts: number[]): number => (amounts.some((amount) => Math.abs(amount) >= 1000) ? 0 : 2);

function limitsTable(title: string, limits: LimitUse[], base: Base): Table {
  const units = { money: base ? `, ${base}` : '', percent: ', % of net value', ratio: '' };
  return tabulate(title, limits, [
    ['Limit on', undefined, ({ name, unit }) => LIMIT_NAMES[name] + units[unit]],
    ['Figure', 'money', (row) => row.figure],
    ['Limit', 'money', (row) => row.limit],
    ['Used %', 1, (row) => 100 * row.used],
    ['Standing', undefined, (row) => (row.exceeded ? 'EXCEEDED' : 'within')],
  ]);
}

export const limitTables: Tables = (review, base) =>
  review.limits?.length
    ? [limitsTable(`Limits ${describeTerms(review)}, by ${review.method}`, review.limits, base)]
    : [];

interface Compared {
  name: string;
  before: number;
  after: number;
}

function compare(title: string, label: string, rows: Compared[], note?: string): Table {
  const digits = digitsFor(rows.flatMap(({ before, after }) => [before, after]));
  return tabulate(
    title,
    rows,
    [
      [label, undefined, (row) => row.name],
      ['Before', digits, (row) => row.before],
      ['After', digits, (row) => row.after],
      ['Change', digits, (row) => row.after - row.before],
    ],
    note,
  );
}

const MEASURES = [
  ['Net value', 'value'],
  ['VaR', 'valueAtRisk'],
  ['ES', 'expectedShortfall'],
] as const;

const listFigures = ({ before, after }: Record<'before' | 'after', BookFigures>): Compared[] =>
  MEASURES.map(([name, key]) => ({ name, before: before[key], after: after[key] }));

export const whatIfTables: Tables = (review, base) => {
  const { whatIf, method } = review;
  if (!whatIf) return [];
  const { trades, cash, contributions, scenarios, limits } = whatIf;
  const units = inUnits(base);
  return [
    tabulate(
      `The trades${units}`,
      trades,
      [
        ['Position', undefined, (row) => row.name],
        ['Quantity', 'quantity', (row) => row.quantity],
        ['Cost', 2, (row) => row.cost],
      ],
      'Trades are at the last prices, without fees, and are paid for from cash in the base currency.',
    ),
    compare(
      `Before and after the trades, ${describeTerms(review)}${units}`,
      'Figure',
      [...listFigures(whatIf), { name: 'Cash', ...cash }],
      `Both are by ${method}.`,
    ),
    ...(limits?.length ? [limitsTable('Limits after the trades', limits, base)] : []),
    compare(
      `Contributions to the ES, before and after${units}`,
      'Position',
      sort(contributions, ({ after }) => -after),
    ),
    ...(scenarios.length > 0
      ? [
          compare(
            `Stress losses, before and after${units}`,
            'Scenario',
            scenarios,
            "A negative loss is a gain. The worst day, week and month are each book's own.",
          ),
        ]
      : []),
  ];
};

export const hedgeTables: Tables = (review, base) => {
  const { hedge } = review;
  if (!hedge) return [];
  const fields: Field<typeof hedge>[] = [
    ['Hedge', undefined, (row) => row.name],
    ['Quantity', 'amount', (row) => row.quantity],
    ['Notional', 'money', (row) => row.notional],
    ['Cost', 'money', (row) => row.cost],
  ];
  return [
    tabulate(
      `The hedge that leaves the least ES${inUnits(base)}`,
      [hedge],
      fields,
      'The quantity is what to trade, and is not rounded. A negative one is a sale.',
    ),
    compare(
      `Before and after the hedge, ${describeTerms(review)}${inUnits(base)}`,
      'Figure',
      listFigures(hedge).slice(1),
    ),
  ];
};

const listing = (title: string, rows: [name: string, figure: number][], note?: string): Table =>
  tabulate(
    title,
    rows,
    [
      ['Figure', undefined, ([name]) => name],
      ['Value', 'money', ([, figure]) => figure],
    ],
    note,
  );

export const benchmarkTables: Tables = (review, base) => {
  const { relative } = review;
  if (!relative) return [];
  const { benchmark, benchmarkValueAtRisk, ratio, valueAtRisk, expectedShortfall, trackingError, positions } =
    relative;
  return [
    listing(
      `Against ${benchmark ?? 'the benchmark'}, ${describeTerms(review)}${inUnits(base)}`,
      [
        ['VaR of the benchmark', benchmarkValueAtRisk],
        [LIMIT_NAMES.ratio, ratio],
        ['VaR of the difference', valueAtRisk],
        ['ES of the difference', expectedShortfall],
        ['Tracking error, % a year', trackingError],
      ],
      "The benchmark is held at the book's net value.",
    ),
    tabulate(
      'Where the tracking error comes from',
      sort(positions, ({ contribution }) => -contribution),
      [
        ['Position', undefined, (row) => row.name],
        [
          `Beyond the benchmark${base ? `, ${base}` : ''}`,
          digitsFor(positions.map(({ activeValue }) => activeValue)),
          (row) => row.activeValue,
        ],
        ['Points', 2, (row) => row.contribution],
        ['Share %', 1, (row) => (100 * row.contribution) / trackingError],
      ],
      'The points add up to the tracking error. A contract counts at its notional.',
    ),
  ];
};

export const groupTables: Tables = ({ byGroup, level }, base) => {
  if (!byGroup) return [];
  const { column, groups } = byGroup;
  const digits = digitsFor(groups.map(({ alone }) => alone.expectedShortfall));
  return [
    tabulate(
      `The ES at ${formatLevel(level)} by ${column}${inUnits(base)}`,
      sort(groups, ({ contribution }) => -contribution),
      [
        ['Group', undefined, (row) => row.name || '(none)'],
        ['Value', digits, (row) => row.value],
        ['Contribution', digits, (row) => row.contribution],
        ['Share %', 1, (row) => 100 * row.share],
        ['VaR alone', digits, (row) => row.alone.valueAtRisk],
        ['ES alone', digits, (row) => row.alone.expectedShortfall],
      ],
      'The contributions add up to the ES of the book. "Alone" is the group as a book of its own.',
    ),
  ];
};

export const changeTables: Tables = (review, base) => {
  const { change } = review;
  if (!change) return [];
  return [
    listing(
      `Why the VaR ${describeTerms(review)} changed${inUnits(base)}`,
      [
        [`VaR on ${change.from}`, change.before],
        ['Prices', change.prices],
        ["The market's risk", change.risk],
        ['Trades', change.trades],
        [`VaR on ${change.to}`, change.after],
      ],
      "In this order: the old positions take the new prices, then the new day's scenarios, and then the new positions take their place.",
    ),
  ];
};

function daysTable(title: string, days: AsHeld['days'], note?: string): Table {
  const digits = digitsFor(days.map(({ valueAtRisk }) => valueAtRisk));
  return tabulate(
    title,
    days,
    [
      ['Date', undefined, (row) => row.date],
      ['Loss', digits, (row) => row.loss],
      ['VaR', digits, (row) => row.valueAtRisk],
      ['ES', digits, (row) => row.expectedShortfall],
      [
        'Main causes of a breach',
        undefined,
        ({ causes = [] }) => causes.map(({ name, loss }) => `${name} (${inMoney(loss)})`).join(', '),
      ],
    ],
    note,
  );
}

export const breachTables: Tables = ({ asHeld, level }, base) =>
  asHeld?.breaches.length
    ? [
        daysTable(
          `Breaches of the ${formatLevel(level)} VaR by the book as it was${inUnits(base)}`,
          asHeld.breaches,
          'Each loss is of one day, on the positions of the close before.',
        ),
      ]
    : [];

export const heldDayTables: Tables = ({ asHeld }, base) =>
  asHeld?.days.length ? [daysTable(`Every day of the book as it was${inUnits(base)}`, asHeld.days)] : [];

export const stressedTables: Tables = (review, base) => {
  const { stressed } = review;
  if (!stressed) return [];
  const fields: Field<typeof stressed>[] = [
    ['From', undefined, (row) => row.from],
    ['To', undefined, (row) => row.to],
    ['Stressed VaR', 'money', (row) => row.valueAtRisk],
    ['Stressed ES', 'money', (row) => row.expectedShortfall],
  ];
  return [
    tabulate(
      `The worst past year, ${describeTerms(review)}${inUnits(base)}`,
      [stressed],
      fields,
      "Today's positions, at today's values, under the moves of the year that gives the highest VaR.",
    ),
  ];
};

/** The tables of a review that add something to the paragraphs of `describeFund`. */
export function fundTables(review: FundReview, base?: string | null): Table[] {
  checkResult(review, 'review', 'reviewBook', 'warnings');
  return [limitTables, benchmarkTables, whatIfTables, groupTables, breachTables].flatMap((tables) =>
    tables(review, base).map((table) => tableInPeriod(table, review.period)),
  );
}
