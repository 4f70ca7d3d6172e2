export interface Currency {
  code: string;
  /** What one unit is worth in `code`: 0.01 for pence. */
  unit: number;
}

/** Case matters only where the usual spelling differs from its currency's by case alone. */
const MINOR_UNITS: [RegExp, string][] = [
  [/^GBp$/, 'GBP'],
  [/^(GBX|p|pence)$/i, 'GBP'],
  [/^(ZAC|ZAX)$/i, 'ZAR'],
  [/^ZAr$/, 'ZAR'],
  [/^ILA$/i, 'ILS'],
  [/^ILs$/, 'ILS'],
  [/^(USC|USX)$/i, 'USD'],
  [/^USd$/, 'USD'],
];

/** The currencies whose shares are usually priced in hundredths. */
export const MINOR_CODES: Partial<Record<string, string>> = { GBP: 'GBX', ZAR: 'ZAc', ILS: 'ILA' };

const SIGNS: Partial<Record<string, string>> = {
  '€': 'EUR',
  '£': 'GBP',
  '₹': 'INR',
  '₩': 'KRW',
  US$: 'USD',
  A$: 'AUD',
  C$: 'CAD',
  HK$: 'HKD',
  R$: 'BRL',
  ZŁ: 'PLN',
  KČ: 'CZK',
  RMB: 'CNY',
};
/** A sign that several currencies share is the base if that is one of them, and else the first. */
const SHARED_SIGNS: Partial<Record<string, string[]>> = {
  $: ['USD', 'AUD', 'CAD', 'HKD', 'MXN', 'NZD', 'SGD', 'TWD'],
  '¥': ['JPY', 'CNY'],
};

let knownCodes: Set<string> | undefined;

export function isCurrencyCode(text: string): boolean {
  return (knownCodes ??= new Set([...Intl.supportedValuesOf('currency'), 'CNH'])).has(text);
}

/** Any three letters pass, since a coin or a metal can serve as a currency. */
export function parseCurrency(text: string, base?: string | null): Currency | undefined {
  const minor = MINOR_UNITS.find(([pattern]) => pattern.test(text.trim()));
  if (minor) return { code: minor[1], unit: 0.01 };
  const upper = text.trim().toUpperCase();
  const shared = SHARED_SIGNS[upper];
  const code = shared ? (shared.find((each) => each === base) ?? shared[0]) : (SIGNS[upper] ?? upper);
  return /^[A-Z]{3}$/.test(code) ? { code, unit: 1 } : undefined;
}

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

export const isSharedSign = (text: string): boolean => text in SHARED_SIGNS;
