import { word } from './words.js';

export interface Unit {
  /** What a value of 1 stands for: 0.01 for percent, 1000 for thousands. Undefined if the table does not say. */
  size?: number;
  currency?: string;
}

const CODES = 'usd|eur|gbp|chf|jpy|cny|cad|aud|nzd|hkd|sgd|inr|sek|nok|dkk|pln|czk|huf|brl|mxn|zar|krw';
const SYMBOLS: Partial<Record<string, string>> = { '€': 'EUR', '£': 'GBP' };

const SIZES: [number, RegExp][] = /* @__PURE__ */ (() => [
  [1e-4, word('bps?|basis points?')],
  [0.01, /%|(?<![a-z])(pct|per ?cent(age)?|x ?100)(?![a-z\d])/i],
  [1e3, /(?<![\d.])(['’]?000|1,?000(?=['’]?s)|(?<=x ?|in )1,?000)(['’]?s)?(?![\d,])/i],
  [1e3, word('k|thousands?|tsd|tys')],
  [1e6, word('m|mm|mn|mio|mln|mil|millions?')],
  [1e9, word('bn|mrd|billions?')],
  [1, word('fractions?|decimals?')],
])();

/** The unit that a text names, and the text without it. */
export function takeUnit(text: string): [Unit, string] {
  let currency: string | undefined;
  const rest = text.replace(
    new RegExp(
      `(?<![a-z])([kmt]?)(${CODES}|\\p{Sc})(?:(k|m[mn]?|bn)(?![a-z])|(?<![a-z])|(?![a-z]))|\\p{Sc}`,
      'iu',
    ),
    (whole, before: string | undefined, name: string | undefined, after: string | undefined) => {
      currency = SYMBOLS[name ?? whole] ?? (name ?? whole).toUpperCase();
      return ` ${before?.replace(/t/i, 'k') ?? ''} ${after ?? ''} `;
    },
  );
  const [size, pattern] = SIZES.find(([, each]) => each.test(rest)) ?? [];
  return [{ size, currency }, pattern ? rest.replace(pattern, ' ') : rest];
}
