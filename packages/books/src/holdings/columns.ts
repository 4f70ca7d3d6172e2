// What the columns of a book are, by the words that brokers use.
import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import { cellAt, fold, isLeftEmpty, isNumber, type Row } from '@tailrisk/series/internal';
import { findCurrency, isCurrencyText } from './currencies.js';

const WORDS = {
  symbol: /\b(symbol|ticker|epic|ric)\b|^(code|sym|instrument|kod|kurzel)$/,
  currency: /\b(currency|ccy|cur|curr|crncy|wahrung|waluta|devise|moneda|valuta)\b/,
  value: /\b(value|val|mv|exposure|notional|wert|kurswert|marktwert|wartosc|valeur|valor)\b/,
  quantity: /\b(quantity|qty|shares|units|anzahl|stuck|stuckzahl|menge|ilosc|liczba|quantite|cantidad)\b/,
  price: /\b(price|last|close|closing|kurs|cena|cours|precio)\b/,
  side: /^(side|direction|long short|l s|buy sell|b s|action|transaction)$/,
  multiplier: /^(mult|multiplier|contract (size|multiplier))$/,
  name: /\b(name|description|isin|cusip|nazwa|bezeichnung|wertpapier|nom|nombre)\b|^(asset|security|stock|share|product|investment|fund|series|id)s?$/,
  /** A quantity or a name, by what its cells hold. */
  either: /^(net )?(position|holding|size)s?( size)?$/,
};
/** The terms of instruments. Only the lines that need one read it. */
const TERMS = {
  right: /^(put call|call put|p c|c p|cp flag|right|option type)$/,
  underlying: /^(underlying|underlier)( (symbol|ticker|name|asset))?$|^(currency |ccy )?pair$/,
  strike: /^(strike|exercise)( price)?$|^(forward|contract) rate$/,
  expiry: /^(expiry|expiration|expires|exp|maturity|delivery)( (date|dt))?$/,
  style: /^(style|exercise (style|type)|option style)$/,
  volatility: /^(impl(ied)? )?volatility$|^impl(ied)? vol$|^iv$/,
  dividendYield: /^div(idend)? yield$/,
  coupon: /^(coupon|cpn)( rate)?$/,
  frequency: /^((coupon|payment) )?(frequency|freq)$/,
  dayCount: /^day ?count( (convention|basis))?$/,
  spread: /^(credit )?spread( series)?$/,
  face: /^(face|nominal|par|principal)( (value|amount))?$/,
};
const TYPE = /^(type|kind|(asset|security|sec|instrument|product|investment) (type|class|category))$/;
/** Such a column is about something else, whatever other words it has. */
const ASIDE =
  /%|\b(cost|gain|loss|change|chg|chng|percent|pct|book|p l|pnl|unreali[sz]ed|reali[sz]ed|average|avg|purchase|paid|open|day|today|date|available|face|par|account|type|class|rate)\b/;
const IN_BASE = /\b(base|reporting|portfolio)\b/;
const SCALED = /\b(000s?|k|m|mm|mn|bn|thousands?|millions?)\b/;

export const SHORT = /^(s|short|sold|(\w+ )?sell( short)?)$/i;
export const LONG = /^(l|long|b|bought|(\w+ )?buy)$/i;

type Term = keyof typeof TERMS;
type Role = keyof typeof WORDS | Term | 'detail' | 'type';

export interface BookColumn {
  index: number;
  label: string;
}

export interface BookColumns {
  /** The header's index in the rows. */
  row: number;
  /** Symbols before descriptions. */
  names: BookColumn[];
  quantity?: BookColumn;
  /** Beside a column of long quantities. */
  short?: BookColumn;
  multiplier?: BookColumn;
  value?: BookColumn;
  price?: BookColumn;
  currency?: BookColumn;
  side?: BookColumn;
  /** Tells a position's summary from its lots, which repeat it. */
  detail?: BookColumn;
  /** Any of them may say what kind of instrument a line holds. */
  types: BookColumn[];
  terms: Partial<Record<Term, BookColumn>>;
}

function roleByHeader(words: string, isNumeric: boolean): Role | undefined {
  const term = (Object.keys(TERMS) as Term[]).find((each) => TERMS[each].test(words.replace(/ ?%$/, '')));
  if (term) return term;
  if (TYPE.test(words)) return 'type';
  if (ASIDE.test(words)) return undefined;
  if (WORDS.either.test(words)) return isNumeric ? 'quantity' : 'name';
  // "Value in base currency" is a value, and "Price currency" a currency.
  if (WORDS.currency.test(words) && !isNumeric) return IN_BASE.test(words) ? undefined : 'currency';
  if (/\bper\b/.test(words)) return WORDS.price.test(words) ? 'price' : undefined;
  return (['symbol', 'multiplier', 'value', 'quantity', 'price', 'side', 'name'] as const).find((role) =>
    WORDS[role].test(words),
  );
}

/** What the cells hold counts for more than a vague header, such as Type, Position or FX. */
function roleOf(label: string, cells: string[]): Role | undefined {
  const words = fold(label);
  const role = roleByHeader(words, cells.some(isNumber));
  if (role === 'symbol' || role === 'underlying' || cells.length === 0) return role;
  if (cells.every((cell) => cell.length > 1 && (SHORT.test(cell) || LONG.test(cell)))) return 'side';
  if (cells.includes('Summary') && cells.includes('Lot')) return 'detail';
  const couldBeCurrency = role !== 'name' && label !== '' && !ASIDE.test(words) && !IN_BASE.test(words);
  return role !== 'currency' && couldBeCurrency && cells.every(isCurrencyText) ? 'currency' : role;
}

/** The currency that a column's header names; `base` for the base. */
export const currencyOfHeader = (column: BookColumn | undefined): string | undefined =>
  column && (findCurrency(column.label) ?? (IN_BASE.test(fold(column.label)) ? 'base' : undefined));

/** Interactive Brokers writes many tables in one file, each row starting with its table's name. */
export function rowsUnder(rows: Row[], row: number): Row[] {
  const [table, kind] = rows[row].cells;
  const below = rows.slice(row + 1);
  return kind === 'Header' ? below.filter(({ cells }) => cells[0] === table && cells[1] === 'Data') : below;
}

function readHeader(rows: Row[], row: number): BookColumns | undefined {
  const below = rowsUnder(rows, row).filter(({ cells }) => cells.some(isNumber));
  const columns = rows[row].cells.map((_, index) => {
    const label = String(cellAt(rows[row].cells, index));
    const cells = below.map((each) => String(cellAt(each.cells, index))).filter((cell) => !isLeftEmpty(cell));
    return { index, label, role: roleOf(label, cells) };
  });
  const withRole = (role: Role): BookColumn[] => columns.filter((column) => column.role === role);
  const names = [...withRole('symbol'), ...withRole('name')];
  // A data frame leaves the header of its names empty.
  if (names.length === 0 && columns.at(0)?.label === '') names.push(columns[0]);
  const values = withRole('value');
  const value = values.find((column) => !currencyOfHeader(column)) ?? values.at(0);
  const [price, side, multiplier, detail] = (['price', 'side', 'multiplier', 'detail'] as const).map((role) =>
    withRole(role).at(0),
  );
  const currency =
    withRole('currency').find(({ label }) => WORDS.currency.test(fold(label))) ?? withRole('currency').at(0);
  const short = withRole('quantity').find(({ label }) => /\bshort\b/.test(fold(label)));
  // "Amount" may be a value too, so it is taken only where a price and a value check it.
  const quantity =
    withRole('quantity').find((column) => column !== short) ??
    (price && value && columns.find(({ label }) => fold(label) === 'amount'));
  const terms = Object.fromEntries(
    (Object.keys(TERMS) as Term[]).map((term) => [term, withRole(term).at(0)]),
  );
  if (names.length === 0) names.push(...withRole('underlying'));
  if (names.length === 0 || !(quantity ?? value ?? terms.face)) return undefined;
  const found = { row, names, short, multiplier, value, price, currency, side, detail, terms };
  return { ...found, quantity: quantity ?? (value ? undefined : terms.face), types: withRole('type') };
}

const MAX_TITLE_ROWS = 300;

/** The first row that names a holding and its quantity, or failing that its value. */
export function findBookColumns(rows: Row[]): BookColumns {
  const head = rows.slice(0, MAX_TITLE_ROWS);
  const headers = head.flatMap(({ cells }, row) =>
    cells.some(isNumber) ? [] : (readHeader(rows, row) ?? []),
  );
  const isPositions = ({ row }: BookColumns): boolean => /^open positions$/i.test(String(rows[row].cells[0]));
  const columns = headers.find(isPositions) ?? headers.find(({ quantity }) => quantity) ?? headers.at(0);
  if (!columns) {
    const widest = head.reduce((best, row) => (row.cells.length > best.cells.length ? row : best));
    throw new RiskError(
      'COLUMN_NOT_FOUND',
      `A book needs a header with a name and a quantity or a value, and line ${widest.line} has ${widest.cells.map(quote).join(', ')}.`,
      { line: widest.line, remedy: { advice: 'Call the columns name, quantity or value, and currency.' } },
    );
  }
  const scaled = [columns.quantity, columns.value].find(
    (column) => column && SCALED.test(fold(column.label)),
  );
  if (!scaled) return columns;
  throw new RiskError('INVALID_NUMBER', `The column ${quote(scaled.label)} is in thousands or millions.`, {
    remedy: { advice: 'Write its figures in full.' },
  });
}
