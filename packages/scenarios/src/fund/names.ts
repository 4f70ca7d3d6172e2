// Works out what a line of a trade, a hedge or a benchmark refers to: a position of the book, or a new one.
import { type Book, type Position, recognizeCash } from '@tailrisk/books';
import type { Notice } from '@tailrisk/core-stats';
import { listSome, noticesIf, noticesOf, quote, refusal, warn } from '@tailrisk/core-stats/checks';
import { createFinder, describeNearest, namesOf } from '@tailrisk/market/internal';
import { loosely, namesOfLine } from '../book/choose.js';
import { gatherLines, isPlain, type Line } from '../book/lines.js';
import { checkAmounts, checkPosition, labelOf, type Lot, pairOf } from '../book/lots.js';
import type { Fund, Holding } from './fund.js';

const TERMS = ['type', 'strike', 'expiry', 'coupon', 'multiplier', 'style', 'tag'] as const;

const agrees = (position: Position, lot: Lot): boolean =>
  TERMS.every((term) => position[term] === undefined || position[term] === lot[term]) &&
  (position.underlying === undefined ||
    loosely(position.underlying) === loosely(lot.underlying ?? lot.name)) &&
  (lot.type !== 'cash' || position.currency === undefined || position.currency === lot.currency);

/** Finds the book's position that has the line's name and agrees with every term that the line states. */
function findHeld(position: Position, lines: Line[], option: string): Line | undefined {
  const names = namesOfLine(position).map(loosely);
  const agreeing = lines.filter(({ lots: [lot] }) => agrees(position, lot));
  const exact = agreeing.find(({ name }) => name === position.name);
  const found = exact
    ? [exact]
    : agreeing.filter(({ name, lots }) =>
        [name, ...lots.flatMap(namesOfLine)].some((own) => names.includes(loosely(own))),
      );
  if (found.length < 2 || found.every(({ lots }) => lots[0].type === 'stock')) return found.at(0);
  throw refusal(
    'AMBIGUOUS_COLUMN',
    option,
    `names ${quote(position.name)}, which could be any of ${listSome(found.map(({ name }) => quote(name)))}.`,
    'Use one of those names.',
  );
}

/**
 * Throws unless a line without a type names a series, a currency pair or a currency.
 * Contracts are checked later, when they are matched.
 */
function checkKnown(
  position: Position,
  known: string[],
  { series, mappedNames }: Fund,
  option: string,
): void {
  const find = createFinder(series);
  const isKnown = (name: string): boolean =>
    Boolean(find(name) ?? pairOf(name)) || mappedNames.includes(loosely(name));
  if (
    (position.type ?? 'stock') !== 'stock' ||
    namesOfLine(position).some(isKnown) ||
    recognizeCash(position)
  )
    return;
  if (known.includes(position.name))
    throw refusal(
      'INVALID_ARGUMENT',
      option,
      `gives ${quote(position.name)} other terms than the book does.`,
      'Leave them out to trade what is held, or give the type and all the terms of the new contract.',
    );
  const nearest = describeNearest(position.name, [...known, ...series.flatMap(namesOf)]);
  throw refusal(
    'COLUMN_NOT_FOUND',
    option,
    `names ${quote(position.name)}, which is neither a position nor a series.${nearest}`,
  );
}

/** The file reader takes a line with only a name for a heading. Throws if that name is a series or a position. */
function checkHeadings({ headings = [] }: Book, lines: Line[], { series }: Fund, option: string): void {
  const find = createFinder(series);
  const bare = headings.find(({ name }) => find(name) ?? findHeld({ name }, lines, option));
  if (bare) throw refusal('INVALID_NUMBER', option, `has no quantity and no value for ${labelOf(bare)}.`);
}

const withRemedy = (each: Notice): Notice =>
  each.code === 'ASSUMED_CURRENCY' && each.about.length > 0
    ? {
        ...each,
        message: `${each.message} To name another, give the line in a book's columns, with its currency.`,
      }
    : each;

/**
 * Values lines that may name the book's own positions. Such a line takes that position's terms and prices. `option`
 * names the argument in error messages.
 */
export function resolveLines(
  fund: Fund,
  book: Book,
  option: string,
): { holdings: Holding[]; notices: Notice[] } {
  book.positions.forEach(checkPosition);
  book.positions.forEach(checkAmounts);
  const lines = gatherLines(fund.own.matched);
  checkHeadings(book, lines, fund, option);
  const [holdings, fresh, remarked]: [Holding[], Position[], string[]] = [[], [], []];
  for (const position of book.positions) {
    const line = findHeld(position, lines, option);
    if (!line) {
      checkKnown(
        position,
        lines.map(({ name }) => name),
        fund,
        option,
      );
      fresh.push(position);
      continue;
    }
    const [lot] = line.lots;
    const isRemarked = (mark: 'price' | 'volatility'): boolean => (position[mark] ?? lot[mark]) !== lot[mark];
    if (!isPlain(lot) && (isRemarked('price') || isRemarked('volatility'))) remarked.push(line.name);
    const { quantity, value, valueCurrency, currency = lot.currency } = position;
    const amount =
      quantity === undefined ? { quantity, value, valueCurrency } : { quantity, value: undefined };
    const [own] = fund.valueLots([
      { ...lot, ...amount, currency, price: isPlain(lot) ? undefined : lot.price },
    ]);
    holdings.push({ ...own, name: line.name });
  }
  const ofMarks = noticesIf([
    remarked.length > 0,
    'ASSUMED_TERMS',
    `A contract that is held keeps the book's price and volatility, whatever its line says here: ${listSome(remarked.map(quote))}.`,
    remarked,
  ]);
  if (fresh.length === 0) return { holdings, notices: [...noticesOf(book), ...ofMarks] };
  const rest = fund.value(fund.match({ positions: fresh, ...warn(noticesOf(book)) }));
  return {
    holdings: [...holdings, ...rest.holdings],
    notices: [...rest.notices.map(withRemedy), ...ofMarks],
  };
}
