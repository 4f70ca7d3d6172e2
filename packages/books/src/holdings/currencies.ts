import { isCurrencyCode } from '@tailrisk/instruments';

/** The currency that a header or a cash line names, as in "Value (EUR)" or "USD cash". */
export function findCurrency(text: string): string | undefined {
  return (text.match(/[A-Za-z]+|\p{Sc}/gu) ?? []).find(
    (word) =>
      /\p{Sc}|^(GBp|GBX|ZAc|[Pp]ence|p)$/u.test(word) ||
      isCurrencyCode(word) ||
      /^(usd|eur|gbp|jpy|chf)$/i.test(word),
  );
}

export const isCurrencyText = (text: string): boolean => isCurrencyCode(text) || /^(GBp|GBX|ZAc)$/.test(text);
