// What a word such as Buy, Short or Dividend, in a column of sides or in a ledger, does to a position.
import { firstMatching, fold } from '@tailrisk/series/internal';

/** The first pattern that matches wins. `add` raises the quantity held, `take` lowers it, and `none` leaves it. */
const ACTIONS = {
  add: /^(l|b|long( position)?|largo|bot|bto|btc)$|\b(buy|bought|purchased?|reinvest\w*|kauf|sparplan|achat|compra|acquisto|(aan)?koop|kupno|kop|kjop|split open|transfer in)\b/,
  take: /^(s|short( position)?|corto|sld|sto|stc)$|\b(sell|sold|sale|verkauf|vente|venta|venda|vendita|verkoop|sprzedaz|salj|salg|split close|transfer out)\b/,
  none: /^(?!.*\b(stock|scrip)\b).*\b(divid\w*|cdiv|dywidend\w*|distribution|interest|zins\w*|fees?|tax\w*|steuer\w*|deposit|withdrawal|cashback)\b/,
};

export type Action = keyof typeof ACTIONS;

export const actionOf = (text: string): Action | undefined => firstMatching(ACTIONS, fold(text));

const YES = /^(y|yes|t|true|1|-1|x|j|ja|oui|o|s|si|tak|short|long)$/i;
const NO = /^(n|no|f|false|0|nein|non|nee|nie|)$/i;

/** Reads a cell as yes or no. Undefined if it is neither. */
export const readFlag = (text: string): boolean | undefined =>
  YES.test(text) ? true : NO.test(text) ? false : undefined;
