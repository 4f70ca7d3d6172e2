import type { ContributionSummary, Valuation } from '@tailrisk/analysis';
import { checkResult } from '@tailrisk/core-stats/checks';
import { inMoney } from '../wording/figures.js';
import { formatCell, formatLevel, type Table, tabulate } from './table.js';

const inUnits = (currency: string | null | undefined): string => (currency ? `, in ${currency}` : '');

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
  return tabulate(
    `Positions on ${date}`,
    positions,
    [
      ['Position', undefined, (row) => row.name],
      [
        'Quantity',
        'significant',
        (row) =>
          row.quantity === null ? null : formatCell(row.quantity, Number.isInteger(row.quantity) ? 0 : 4),
      ],
      ['Price', 'significant', (row) => (row.priceDate === null ? '' : row.price)],
      ['Currency', undefined, (row) => row.currency ?? ''],
      ['Last close', undefined, (row) => row.priceDate ?? ''],
      [base ? `Value ${base}` : 'Value', 2, (row) => row.value],
    ],
    `The net value is ${formatCell(value, 2)}. Percentages are of ${inMoney(exposure, base)}: long and short positions together, without cash in the base currency.${sources.join('')}`,
  );
}

/** The headline's ES by position and by currency. In money if that is known, and else in percentage points. */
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
  if (currencies.every(({ currency }) => currency === base)) return [byAsset];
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
  return [byAsset, byCurrency];
}
