// What a header says about its column. The figures can overrule it: see relations.ts.
import { firstMatching, fold } from '@tailrisk/series/internal';
import { findCurrency } from './currencies.js';

const WORDS = {
  symbol: /\b(symbol|symbool|symbole|simbolo|\w*ticker|epic|ric)\b|^(code|sym|instrument|kod|kurzel)$/,
  currency: /\b(currency|ccy|cur|curr|crncy|\w*wahrung|waluta|devise|divisa|moneda|moeda|valuta)\b/,
  notional: /\b(notional|exposure)\b/,
  value:
    /\b(value|val|mv|wert|kurswert|marktwert|wartosc|valeur|valorisation|valore?|\w*waarde|\w*v[ae]rd[ei])\b/,
  quantity:
    /\b(quantity|qty|shares|units|contracts|anzahl|stuck|stuckzahl|menge|ilosc|liczba|quantite|quantita|quantidade|cantidad|aantal|antal|bestand|volym)\b/,
  price: /\b(price|last|mark|close|closing|\w*kurs|\w*koers|cena|cours|precio|prezzo|preco)\b/,
  side: /^(side|direction|action|transaction( type)?|trans code)$|\b(long short|l s|buy sell|b s)\b/,
  multiplier: /^(mult|multipl\w*|contract (size|multiplier))$/,
  name: /\b(name|description|isin|cusip|nazwa|bezeichnung|wertpapier|nom|nombre)\b|^(asset|security|stock|share|product|investment|fund|series|id)s?$/,
  /** These headers mean a quantity if the cells are numbers, and a name otherwise. */
  either: /^(net )?(position|holding|size)s?( size)?$/,
};
/** Headers for the terms of instruments. Such a column is read only on the lines that need that term. */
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
/** Headers that settle a column's role outright. They are tried before ASIDE and WORDS. */
const WHOLE = {
  type: /^(type|kind|(asset|security|sec|instrument|product|investment) (type|class|category))$/,
  rate: /\b(fx|exchange|conversion) ?rate\b|^(wechsel|devisen)kurs$/,
  status: /^((order|position) )?(status|state)$/,
  /**
   * Taken for the quantity only if no better column exists.
   * It may instead be a ticket number, a market's turnover, or the part of a position that is not lent out.
   */
  size: /^(volume|(qty|quantity) available|available (qty|quantity))$/,
  short:
    /^(is )?short( (position|flag|sale|ind|indicator))?$|^leerverkauf$|\bshort (qty|quantity)\b|\b(qty|quantity) short\b/,
  long: /^(is )?long$/,
  tag: /^tag$/,
};
/** Words that mark a column as being about something other than what is held now, such as a cost or a gain. */
const ASIDE =
  /%|\b(cost\w*|kosten\w*|einstand\w*|kauf\w+|gain|loss|change|chg|chng|percent|pct|weight|book|p l|pnl|(un)?reali[sz]\w+|average|avg|purchase|acqui\w+|paid|open|day|today|date|available|face|par|account|type|class|rate|volume|high|low|commission|fees?|accrued|underlying|pledged|discrepant|term|reinvest|lent)\b/;
/** Words that mark a column as saying where a position is kept or how it is grouped, and not what it is. */
const GROUPING =
  /\b(acc(oun)?t|portfolio|desk|trader|strategy|sector|industry|broker|custodian|konto|depot|compte|cuenta|notes?|comments?|memo|lot|id|no|nr|ref|term|period|rating)\b|^$/;
const OPENING =
  /\b(prior|prev(ious)?|opening|begin(ning)?|start(ing)?|vorher|anfang\w*|anterior|precedente?)\b/;
const IN_BASE = /\b(base|reporting|portfolio)\b/;

export type Term = keyof typeof TERMS;
export const ALL_TERMS = Object.keys(TERMS) as Term[];

/** `aside` is a column that is understood but not needed. */
export type Role =
  Exclude<keyof typeof WORDS, 'either'> | Term | keyof typeof WHOLE | 'valueCurrency' | 'detail' | 'aside';

export function roleByHeader(label: string, isNumeric: boolean): Role | undefined {
  const words = fold(label);
  const whole = firstMatching(TERMS, words.replace(/ ?%$/, '')) ?? firstMatching(WHOLE, words);
  if (whole) return whole;
  if (/^open (qty|quantity|position)$/.test(words)) return 'quantity';
  if (ASIDE.test(words) || OPENING.test(words)) return 'aside';
  if (WORDS.either.test(words)) return isNumeric ? 'size' : 'name';
  // "Value in base currency" is a value, and "Price currency" a currency.
  if (WORDS.currency.test(words) && !isNumeric) {
    if (IN_BASE.test(words) || /\b(settlement|result|tax)\b/.test(words)) return 'aside';
    return /\b(value|total)\b/.test(words) ? 'valueCurrency' : 'currency';
  }
  if (/\bper\b/.test(words)) return WORDS.price.test(words) ? 'price' : undefined;
  const roles = ['symbol', 'multiplier', 'notional', 'value', 'quantity', 'price', 'side', 'name'] as const;
  return roles.find((role) => WORDS[role].test(words));
}

export const isGrouping = (label: string): boolean => GROUPING.test(fold(label));

export const namesCurrency = (label: string): boolean => WORDS.currency.test(fold(label));

/** Whether the labels alone include a name column, and a quantity or a value column. */
export function isBookHeader(labels: string[]): boolean {
  const has = (isNumeric: boolean, ...wanted: (Role | undefined)[]): number =>
    labels.findIndex((label) => wanted.includes(roleByHeader(label, isNumeric)));
  const name = labels[0] === '' ? 0 : has(false, 'symbol', 'name', 'underlying');
  const isAmount = (label: string, i: number): boolean =>
    i !== name && /^(quantity|size|value|notional|face)$/.test(roleByHeader(label, true) ?? '');
  return name >= 0 && labels.some(isAmount);
}

/** The currency that a header names, or `base` if it refers to the base currency. */
export const currencyOfHeader = (column: { label: string } | undefined): string | undefined =>
  column && (findCurrency(column.label) ?? (IN_BASE.test(fold(column.label)) ? 'base' : undefined));

export const isScaled = (label: string): boolean =>
  /\b(000s?|k|m|mm|mn|bn|thousands?|millions?)\b/.test(fold(label));
