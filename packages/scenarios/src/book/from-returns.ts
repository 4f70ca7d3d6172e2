// Converts between a priced book and the `Holdings` of @tailrisk/analysis.
// `Holdings` are weights and percent returns, which a program may build or change by hand.
import { RiskError } from '@tailrisk/core-stats';
import {
  checkSameLength,
  checkResult,
  listSome,
  quote,
  refusal,
  toSample,
} from '@tailrisk/core-stats/checks';
import type { Market, MarketFactor } from '@tailrisk/market';
import { sum } from 'd3-array';
import { Pricer } from '../pricer.js';
import type { Block } from '../states.js';
import { isLinear, type PricedBook } from './types.js';

/** The fields of `Holdings` that these functions read. */
interface Weighted {
  names: string[];
  weights: number[];
  returns: Float64Array[];
  priced?: PricedBook;
}

export function checkWeighted<Each extends Weighted>(holdings: Each): Each {
  const { names, weights, returns } = checkResult(
    holdings,
    'holdings',
    'createHoldings',
    'names',
    'weights',
    'returns',
  );
  checkSameLength({
    'holdings.returns': returns,
    'holdings.names': names,
    'holdings.weights': toSample(weights, 'holdings.weights'),
  });
  checkSameLength(
    Object.fromEntries(returns.map((column, j) => [`returns[${j}]`, toSample(column, `returns[${j}]`)])),
  );
  return holdings;
}

/** The market's history as a block with one scenario per day. Each scenario starts from that day's volatilities. */
export const historyOf = ({ factors }: Market): Block => ({
  moves: factors.map(({ moves }) => moves),
  days: 1,
  startsOn: { first: 0, step: 1 },
});

/** Each position's gain in each scenario, in percent of its size. The default scenarios are the market's past days. */
export function returnsOf(book: PricedBook, block = historyOf(book.market)): Float64Array[] {
  const pricer = new Pricer(book);
  const rows = pricer.table(block);
  rows.forEach((row, j) => {
    for (let s = 0; s < row.length; s++) row[s] = (100 * row[s]) / pricer.unitSizes[j];
  });
  return rows;
}

/** The names of the positions that are not linear. */
export const contractsIn = ({ priced }: Pick<Weighted, 'priced'>): string[] =>
  (priced?.positions ?? []).flatMap((each) => (isLinear(each) ? [] : each.name));

/** Throws unless all positions are linear. `job` names the task that needs this, for the error message. */
export function checkLinear<Each extends Weighted>(holdings: Each, job: string): Each {
  const names = contractsIn(checkWeighted(holdings));
  if (names.length === 0) return holdings;
  throw new RiskError(
    'UNSUPPORTED_INSTRUMENT',
    `${job} needs linear positions, such as shares and cash, and the book holds ${listSome(names.map(quote))}.`,
    { remedy: { advice: 'A report and a stress test revalue those in full.' } },
  );
}

function toBook(
  { names, weights }: Weighted,
  toFactor: (j: number) => Pick<MarketFactor, 'movesBy' | 'level' | 'moves'>,
): PricedBook {
  const factors = names.map((name, j) => ({
    id: `price:${j}`,
    name,
    kind: 'price' as const,
    ranges: null,
    ...toFactor(j),
  }));
  return {
    market: { factors, times: null, droppedDays: 0, filled: [], history: null, warnings: [] },
    positions: names.map((name, j) => ({
      name,
      instrument: { kind: 'share', underlying: String(j) },
      quantity: weights[j],
    })),
    value: 1,
    valuation: null,
    seriesNames: [],
    sources: {},
    warnings: [],
  };
}

/** A book whose factors are the percent returns themselves, so that its P&L is the portfolio's return in percent. */
export const asSumOfReturns = (holdings: Weighted): PricedBook =>
  toBook(holdings, (j) => ({
    movesBy: 'difference',
    level: 0,
    moves: Float64Array.from(holdings.returns[j]),
  }));

const agree = (columns: Float64Array[], others: Float64Array[]): boolean =>
  columns.length === others.length &&
  columns.every(
    (column, j) =>
      column.length === others[j].length && column.every((value, t) => Math.abs(value - others[j][t]) < 1e-8),
  );

/** The holdings' priced book, or undefined if it has been through JSON, which loses its typed arrays. */
export const intactBook = ({ priced }: Weighted): PricedBook | undefined =>
  priced?.market.factors[0].moves instanceof Float64Array ? priced : undefined;

/**
 * A book in which each position's size is its weight.
 * It keeps the holdings' own market, unless their returns have been changed.
 */
export function withWeights(holdings: Weighted): PricedBook {
  const [{ weights, returns }, priced] = [holdings, intactBook(holdings)];
  if (priced && agree(returnsOf(priced), returns)) {
    const { unitSizes } = new Pricer(priced);
    return {
      ...priced,
      positions: priced.positions.map((each, j) => ({ ...each, quantity: weights[j] / unitSizes[j] })),
    };
  }
  return toBook(holdings, (j) => {
    const ruin = returns[j].findIndex((value) => value <= -100);
    if (ruin >= 0)
      throw refusal(
        'INVALID_PRICE',
        `returns[${j}][${ruin}]`,
        'is a loss of 100% or more, which no price can have.',
      );
    return {
      movesBy: 'ratio',
      level: 1,
      moves: Float64Array.from(returns[j], (value) => Math.log1p(value / 100)),
    };
  });
}

/** Whether a book of size 1, times `sign`, has no short or borrowed position, and so cannot lose more than its size. */
export function isUnlevered(book: PricedBook, sign: number): boolean {
  if (!book.positions.every(isLinear)) return false;
  const values = new Pricer(book).exposures.map((value) => sign * value);
  return values.every((value) => value >= 0) && sum(values) < 1 + 1e-9;
}
