// What kind of thing a line holds, from the words that brokers use for it.
import { firstMatching, fold } from '@tailrisk/series/internal';

/** The first pattern that matches wins. `unpriced` is an instrument that needs a model that Tailrisk lacks. */
const TYPES = {
  stock:
    /^(?!.*\b(swaps?|warrants?|calls?|puts?|options?|futures?) on\b).*\b(etfs?|etns?|funds?|ucits|trusts?)\b(?! (swap|warrant|call|put|option|future)s?$)/,
  unpriced:
    /\b(swaps?|swaptions?|irs|cds|trs|convertibles?|warrants?|war|iopt|optionsscheine?|floaters?|floating|frns?|callable|linkers?|inflation|tips|mbs|abs|cmo|barrier|binary|digital|asian option|knock|turbos?|structured|repos?|fra|caplets?|floors?)\b|^(caps?|perpetuals?|perps?)$/,
  call: /\bcalls?\b/,
  put: /\bputs?\b/,
  futuresOption: /^fops?$|\bfutures? options?\b|\boptions? on futures?\b/,
  option: /\b(\w*options?|opt|\w*optionen|opcion(es)?|opzion[ei]|opties?|opcj[ae])\b/,
  future: /\b(futures?|fut)\b/,
  forward: /\b(forwards?|fwd|ndf)\b/,
  bond: /^(t |treasury |government |govt |corporate |corp )?(bond|bill|note|gilt|strip)$/,
  /** The asset class of bonds, which includes bond funds too. */
  bonds:
    /\b(bonds?|bills|notes|gilts|treasury|treasuries|fixed income|anleihen?|renten|obliga\w+|obbligazion[ei]|bonos?)\b/,
  cash: /^cash$/,
};

export type TypeWord = keyof typeof TYPES;

export const classify = (text: string): TypeWord | undefined => firstMatching(TYPES, fold(text));

export const RIGHTS: [RegExp, 'call' | 'put'][] = [
  [/^(c|call)$/, 'call'],
  [/^(p|put)$/, 'put'],
];

export const STYLES: [RegExp, 'european' | 'american'][] = [
  [/^(e|eu|euro|european)$/, 'european'],
  [/^(a|am|us|amer|american)$/, 'american'],
];

export const FREQUENCIES: [RegExp, number][] = [
  [/^(1|a|annual(ly)?|yearly)$/, 1],
  [/^(2|s|sa|semi( ?annual(ly)?)?|half yearly)$/, 2],
  [/^3$/, 3],
  [/^(4|q|quarterly)$/, 4],
  [/^6$/, 6],
  [/^(12|m|monthly)$/, 12],
];

export const DAY_COUNTS = [
  [/^a(ct(ual)?)? ?a(ct(ual)?)? isda$/, 'act/act-isda'],
  [/^a(ct(ual)?)? ?a(ct(ual)?)?( (icma|isma|bond))?$|^icma$/, 'act/act'],
  [/^a(ct(ual)?)? ?360$/, 'act/360'],
  [/^a(ct(ual)?)? ?365 ?(f|fixed)?$/, 'act/365'],
  [/^30 ?e 360$|^30 360 (e|european|icma|isma)$/, '30e/360'],
  [/^30 ?u 360$|^30 360 (us|sia|nasd)$/, '30u/360'],
  [/^30 360( (isda|bond basis))?$/, '30/360'],
] as const;
