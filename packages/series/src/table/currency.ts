// The currency of a series' prices, where its file says so.
import { type Cell, fold } from '../cells/cell.js';
import type { Column } from './header.js';
import { PRICE_ROLES } from './roles.js';

let codes: Set<string> | undefined;

export const isCurrency = (text: Cell | undefined): text is string =>
  typeof text === 'string' &&
  (codes ??= new Set([...Intl.supportedValuesOf('currency'), 'GBp', 'GBX', 'ZAc', 'ZAC', 'ILA'])).has(text);

export const findCurrencyColumn = (fields: Column[]): Column | undefined =>
  fields.find(
    ({ name, content }) =>
      content === 'text' &&
      /^((price|quote|trading|nav) )?(currency( code)?|ccy|crncy|wahrung|waluta|devise|moneda|valuta)$/.test(
        fold(name),
      ),
  );

/**
 * The currency in a header such as "Close (USD)".
 * Long headers are ignored, because a fund's name may mention a currency that the fund is not traded in.
 */
export function currencyInHeader({ name, role }: Column): string | undefined {
  const words = PRICE_ROLES.includes(role) ? (name.match(/\p{L}+|\p{Sc}/gu) ?? []) : [];
  const found = words.filter((word, i) => /^(\p{Sc}|pence)$/iu.test(word) || (i > 0 && isCurrency(word)));
  return found.length === 1 && !isCurrency(words[0]) && words.length < 6 ? found[0] : undefined;
}
