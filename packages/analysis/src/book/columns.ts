// What the columns of a book are, by the words that brokers use.
import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/internal';
import { cellAt, fold, isNumber, type Row } from '@tailrisk/series/internal';
import { findCurrency } from './currencies.js';

const WORDS = {
  symbol: /\b(symbol|ticker|epic|ric)\b|^(code|sym|instrument|kod|kurzel)$/,
  currency: /\b(currency|ccy|cur|curr|crncy|wahrung|waluta|devise|moneda|valuta)\b/,
  value: /\b(value|val|mv|exposure|notional|wert|kurswert|marktwert|wartosc|valeur|valor)\b/,
  quantity: /\b(quantity|qty|shares|units|anzahl|stuck|stuckzahl|menge|ilosc|liczba|quantite|cantidad)\b/,
  price: /\b(price|last|close|kurs|cena|cours|precio)\b/,
  side: /^(side|direction|long short|l s)$/,
  name: /\b(name|description|isin|cusip|nazwa|bezeichnung|wertpapier|nom|nombre)\b|^(asset|security|stock|share|product|investment|fund|series|id)s?$/,
  /** A quantity or a name, by what its cells hold. */
  either: /^(net )?(position|holding|size)s?( size)?$/,
};
/** Such a column is about something else, whatever other words it has. */
const ASIDE =
  /%|\b(cost|gain|loss|change|chg|chng|percent|pct|book|p l|pnl|unreali[sz]ed|reali[sz]ed|average|avg|purchase|paid|open|day|today|date|available|face|par|account|type|class|rate)\b/;
const IN_BASE = /\b(base|reporting|portfolio)\b/;
const SCALED = /\b(000s?|k|m|mm|mn|bn|thousands?|millions?)\b/;

type Role = keyof typeof WORDS;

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
  value?: BookColumn;
  /** If the value's header names one. */
  valueCurrency?: string;
  price?: BookColumn;
  currency?: BookColumn;
  side?: BookColumn;
}

function roleOf(label: string, isNumeric: boolean): Role | undefined {
  const words = fold(label);
  if (ASIDE.test(words)) return undefined;
  if (WORDS.either.test(words)) return isNumeric ? 'quantity' : 'name';
  // "Value in base currency" is a value, and "Price currency" a currency.
  if (WORDS.currency.test(words) && !isNumeric) return IN_BASE.test(words) ? undefined : 'currency';
  if (/\bper\b/.test(words)) return WORDS.price.test(words) ? 'price' : undefined;
  return (['symbol', 'value', 'quantity', 'price', 'side', 'name'] as const).find((role) =>
    WORDS[role].test(words),
  );
}

const currencyOfHeader = ({ label }: BookColumn): string | undefined =>
  findCurrency(label) ?? (IN_BASE.test(fold(label)) ? 'base' : undefined);

function readHeader(rows: Row[], row: number): BookColumns | undefined {
  const below = rows.slice(row + 1, row + 20);
  const columns = rows[row].cells.map((_, index) => {
    const label = String(cellAt(rows[row].cells, index));
    const isNumeric = below.some(({ cells }) => isNumber(cellAt(cells, index)));
    return { index, label, role: roleOf(label, isNumeric) };
  });
  const withRole = (role: Role): BookColumn[] => columns.filter((column) => column.role === role);
  const names = [...withRole('symbol'), ...withRole('name')];
  // A data frame leaves the header of its names empty.
  if (names.length === 0 && columns.at(0)?.label === '') names.push(columns[0]);
  const values = withRole('value');
  const value = values.find((column) => !currencyOfHeader(column)) ?? values.at(0);
  const [quantity, price, currency, side] = (['quantity', 'price', 'currency', 'side'] as const).map((role) =>
    withRole(role).at(0),
  );
  if (names.length === 0 || !(quantity ?? value)) return undefined;
  const scaled = [quantity, value].find((column) => column && SCALED.test(fold(column.label)));
  if (scaled) {
    throw new RiskError('INVALID_NUMBER', `The column ${quote(scaled.label)} is in thousands or millions.`, {
      remedy: { advice: 'Write its figures in full.' },
    });
  }
  return {
    row,
    names,
    quantity,
    value,
    valueCurrency: value && currencyOfHeader(value),
    price,
    currency,
    side,
  };
}

/** The first row that names a holding and its size. */
export function findBookColumns(rows: Row[]): BookColumns {
  for (let row = 0; row < Math.min(rows.length, 50); row++) {
    const columns = readHeader(rows, row);
    if (columns) return columns;
  }
  const widest = rows.slice(0, 50).reduce((best, row) => (row.cells.length > best.cells.length ? row : best));
  throw new RiskError(
    'COLUMN_NOT_FOUND',
    `A book needs a header with a name and a quantity or a value, and line ${widest.line} has ${widest.cells.map(quote).join(', ')}.`,
    { line: widest.line, remedy: { advice: 'Call the columns name, quantity or value, and currency.' } },
  );
}
