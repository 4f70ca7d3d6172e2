import { invalidArgument } from '@tailrisk/core-stats/checks';

export interface Currency {
  code: string;
  /** What one unit is worth in `code`: 0.01 for pence. */
  unit: number;
}

/** Spellings of hundredths, such as pence. Case matters only where it alone marks the minor unit, as in GBp and GBP. */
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
/** Signs that several currencies share. A sign means the base currency if that is listed, and else the first listed. */
const SHARED_SIGNS: Partial<Record<string, string[]>> = {
  $: ['USD', 'AUD', 'CAD', 'HKD', 'MXN', 'NZD', 'SGD', 'TWD'],
  '¥': ['JPY', 'CNY'],
};

let knownCodes: Set<string> | undefined;

/** Whether `text` is the ISO code of a country's currency. */
export function isCurrencyCode(text: string): boolean {
  return (knownCodes ??= new Set([...Intl.supportedValuesOf('currency'), 'CNH'])).has(text);
}

/**
 * Reads a code or a sign, such as EUR, GBp or €.
 * Any three letters pass, since a coin or a metal can serve as a currency.
 * @example parseCurrency('GBp'); // { code: 'GBP', unit: 0.01 }
 */
export function parseCurrency(text: string, base?: string | null): Currency | undefined {
  if (typeof text !== 'string') throw invalidArgument('text', 'a string', text);
  const minor = MINOR_UNITS.find(([pattern]) => pattern.test(text.trim()));
  if (minor) return { code: minor[1], unit: 0.01 };
  const upper = text.trim().toUpperCase();
  const shared = SHARED_SIGNS[upper];
  const code = shared ? (shared.find((each) => each === base) ?? shared[0]) : (SIGNS[upper] ?? upper);
  return /^[A-Z]{3}$/.test(code) ? { code, unit: 1 } : undefined;
}
