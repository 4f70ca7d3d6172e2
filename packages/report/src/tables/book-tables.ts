import type { ContributionSummary, FactorKind, Valuation } from '@tailrisk/analysis';
import { checkResult } from '@tailrisk/core-stats/checks';
import { inMoney } from '../wording/figures.js';
import { formatCell, formatLevel, type Table, tabulate } from './table.js';

export const inUnits = (currency: string | null | undefined): string => (currency ? `, in ${currency}` : '');

const KINDS: Record<FactorKind, string> = {
  shares: 'Shares and other prices',
  volatility: 'Volatility',
  rates: 'Rates',
  credit: 'Credit',
  currencies: 'Currencies',
  time: 'The passing of time',
};

/** Says whether the positions add up to the totals in the book's file. A saved valuation may lack `totals`. */
function describeTotals({ totals = [] }: Partial<Valuation>): string {
  const gaps = totals.filter(({ agrees }) => !agrees);
  return (gaps.length > 0 ? gaps : totals)
    .map(({ line, stated, sum, agrees }) =>
      agrees
        ? ` At the file's own values, the positions agree with its totals, such as ${formatCell(stated, 2)} on line ${line}.`
        : ` The file's total on line ${line} is ${formatCell(stated, 2)}, and its positions add up to ${formatCell(sum, 2)}.`,
    )
    .slice(0, 3)
    .join('');
}

const MOST_IGNORED = 100;

/** The lines of the book's file that were not read as positions, if there are any. */
export function ignoredTables({ ignored = [] }: Partial<Valuation>): Table[] {
  const note =
    ignored.length > MOST_IGNORED
      ? `These are the first of ${ignored.length}. The JSON lists them all.`
      : undefined;
  const lines = ignored.slice(0, MOST_IGNORED);
  return ignored.length === 0
    ? []
    : [
        tabulate(
          'Lines that are not positions',
          lines,
          [
            ['Line', undefined, (row) => row.line],
            ['Why', undefined, (row) => row.reason],
            ['Text', undefined, ({ text }) => (text.length > 60 ? `${text.slice(0, 59)}…` : text)],
          ],
          note,
        ),
      ];
}

/** What is held, and what each position is worth. */
export function positionsTable(book: Valuation): Table {
  const { base, date, value, exposure, positions, rates } = checkResult(
    book,
    'book',
    'a valuation',
    'positions',
  );
  const sources = rates.map(
    ({ currency, rate, series }) =>
      ` 1 ${currency} is ${formatCell(rate, 'significant')} ${base}, by ${series.join(' and ')}.`,
  );
  const hasNotionals = positions.some(({ notional }) => notional !== undefined);
  return tabulate(
    `Positions on ${date}`,
    positions,
    [
      ['Position', undefined, (row) => row.name],
      positions.some(({ type }) => type) && [
        'Type',
        undefined,
        (row) => row.type ?? (row.priceDate === null ? 'cash' : 'stock'),
      ],
      ['Quantity', 'quantity', (row) => row.quantity],
      ['Price', 'significant', (row) => (row.priceDate === null ? '' : row.price)],
      ['Currency', undefined, (row) => row.currency ?? ''],
      ['Last close', undefined, (row) => row.priceDate ?? ''],
      [base ? `Value ${base}` : 'Value', 2, (row) => row.value],
      hasNotionals && ['Notional', 0, (row) => row.notional ?? ''],
    ],
    `The net value is ${formatCell(value, 2)}. Percentages are of ${inMoney(exposure, base)}: long and short positions together, without cash in the base currency${hasNotionals ? ', and with contracts at their notionals' : ''}.${sources.join('')}${describeTotals(book)}`,
  );
}

/**
 * The headline's ES by position, by kind of factor and by currency. Figures are in money if the value is known, and
 * otherwise in percentage points.
 */
export function shortfallTables(contributions: ContributionSummary, base?: string | null): Table[] {
  const { level, method, money, expectedShortfall, assets, currencies } = checkResult(
    contributions,
    'contributions',
    'summarize',
    'assets',
  );
  const format = money === null ? 3 : money < 1000 ? 2 : 0;
  const figureOf = (part: { money: number | null; expectedShortfall: number } | null): number | null =>
    part && (part.money ?? part.expectedShortfall);
  const whole = money ?? expectedShortfall;
  const units = money === null ? ', in percentage points' : inUnits(base);
  const byAsset = tabulate(
    `Where the ES at ${formatLevel(level)} comes from${units}`,
    assets.toSorted((a, b) => b.share - a.share),
    [
      ['Position', undefined, (row) => row.name],
      ['Contribution', format, figureOf],
      ['Share %', 1, (row) => 100 * row.share],
      ['ES if sold', format, (row) => figureOf(row.afterSale)],
      ['Change', format, (row) => (figureOf(row.afterSale) ?? NaN) - whole],
    ],
    `The contributions add up to the ES of ${formatCell(whole, format)} by ${method}; a negative one is a hedge. "If sold" is the same forecast with that position alone turned into cash.`,
  );
  // A saved summary may lack `factors`.
  const factors = (contributions as Partial<ContributionSummary>).factors ?? [];
  const byKind = tabulate(
    `The same by kind of factor${units}`,
    factors.toSorted((a, b) => b.share - a.share),
    [
      ['Factor', undefined, (row) => KINDS[row.kind]],
      ['Contribution', format, figureOf],
      ['Share %', 1, (row) => 100 * row.share],
    ],
  );
  // With only shares and cash, the table by kind of factor would add nothing to the table by currency.
  const tables = factors.every(({ kind }) => kind === 'shares' || kind === 'currencies')
    ? [byAsset]
    : [byAsset, byKind];
  if (currencies.every(({ currency }) => currency === base)) return tables;
  const byCurrency = tabulate(
    `The same by currency${units}`,
    currencies.toSorted((a, b) => b.share - a.share),
    [
      ['Currency', undefined, (row) => row.currency],
      ['Contribution', format, figureOf],
      ['Share %', 1, (row) => 100 * row.share],
      ['Of it, the exchange rate', format, (row) => figureOf(row.ofExchangeRate)],
    ],
  );
  return [...tables, byCurrency];
}
