import { fold } from '../cells/cell.js';

/** What a column's name says it holds. `other` is a known field that is not a closing price. */
export type Role =
  'date' | 'time' | 'ticker' | 'adjusted' | 'close' | 'last' | 'price' | 'return' | 'other' | 'unknown';

/** The price columns, best first. */
export const PRICE_ROLES: readonly Role[] = ['adjusted', 'close', 'last', 'price'];

// English, Polish, German, French and Spanish, without accents.
const CLOSE =
  'close|closing|zamkniecie|zamkniecia|zamkn|schluss|schlusskurs|schlusspreis|cloture|fermeture|cierre|settle|settlement';
const ADJUSTED = 'adj|adjusted|skorygowan[aey]|skoryg|bereinigt(er)?|angepasst(er)?|ajustee?|ajustado|ajus';
const LAST = 'last|ostatnio|ostatnia?|zuletzt|letzter|dernier|ultimo';
const PRICE =
  'price|prices|cena|kurs|preis|cours|prix|precio|cotizacion|value|wartosc|wert|valeur|valor|nav|rate';
const PREVIOUS =
  'prev(ious)?(close)?|prior|pre close|preclose|yesterday s?|poprz\\w*|odniesienia|vortag\\w*|vorherig\\w*|veille|precedente?|anterior|previo';
const OPEN = 'open|opening|otwarci[ea]|eroffn\\w*|erster|ouv|ouverture|apertura';
const HIGH = 'high|max|najwyzsz[ya]|maksymalny|(tages)?hoch|haut|maximo';
const LOW = 'low|min|najnizsz[ya]|minimalny|(tages)?tief|bas|minimo';
const RANGE = `${OPEN}|${HIGH}|${LOW}|bid|ask|vwap|average`;
const VOLUME =
  'vol|volumen?|wol|wolumen|obrot[uy]?|umsatz|stuck\\w*|turnover|openint|oi|count|trades|dividends?(?!.* close$)|splits?|gains|cap|factor|ignore|per|unnamed( \\d+)?';
const RETURN =
  'returns?|ret|change|chg|zmiana|zwrotu?|rendite|veranderung|variation|variacion|var|rendement|rendimiento|rentabilidad';
const DATE =
  'dates?|data|datum|fecha|day|dzien|tag|jour|dia|datetime|timestamp|dtyyyymmdd|dt|period|month|year|unix|epoch|handelstag|seance';
const TIME = 'time|czas|godzina|zeit|uhrzeit|heure|hora';
const TICKER = 'ticker|symbol|symbole|simbolo|instrument|isin|tic|ric|asset|walor|wertpapier';
/** Words that can stand around a field's name without making it one asset among several. */
const FILLER = 'de|del|du|px|share|stock|index|obs|daily|usd|eur|pln|gbp|chf|in|w';

const word = (words: string): RegExp => new RegExp(`(^| )(${words})( |$)`);

const RULES: [Role, RegExp][] = /* @__PURE__ */ (() => [
  ['date', word(DATE)],
  ['time', word(TIME)],
  ['other', word(`${PREVIOUS}|${RANGE}|${VOLUME}`)],
  ['return', new RegExp(`%|${word(RETURN).source}`)],
  [
    'adjusted',
    word(
      `(${ADJUSTED})( .*| ?)(${CLOSE}|${PRICE})|(${CLOSE}|${PRICE})( .*| ?)(${ADJUSTED})|(?<=^|[^ ] )adjusted$`,
    ),
  ],
  ['close', word(CLOSE)],
  ['last', word(LAST)],
  ['price', word(PRICE)],
  ['ticker', word(TICKER)],
])();

export function roleOf(name: string): Role {
  // Most of the cells that are asked about are data.
  if (/^[\d .,:/-]*$/.test(name)) return 'unknown';
  const folded = fold(name);
  return RULES.find(([, pattern]) => pattern.test(folded))?.[0] ?? 'unknown';
}

/** The role of each name. One letter alone may be a ticker, but beside o, h and l, the name c is the close. */
export function rolesOf(names: string[]): Role[] {
  const isBar = ['o', 'h', 'l', 'c'].every((letter) => names.includes(letter));
  return names.map((name) => (isBar && name === 'c' ? 'close' : roleOf(name)));
}

export function rangeFieldOf(name: string): 'open' | 'high' | 'low' | undefined {
  const folded = fold(name);
  if (word(HIGH).test(folded)) return 'high';
  return word(LOW).test(folded) ? 'low' : word(OPEN).test(folded) ? 'open' : undefined;
}

export function isAdjusted(name: string): boolean {
  return word(ADJUSTED).test(fold(name));
}

const FIELD_WORD = /* @__PURE__ */ (() =>
  new RegExp(`^(${[OPEN, HIGH, LOW, CLOSE, ADJUSTED, LAST, PRICE, FILLER, 'plus|adjclose'].join('|')})$`))();

/** The asset in a name such as "AAPL.High", after removing field words and numbering. Empty for "4. close". */
export function withoutFieldWords(name: string): string {
  return fold(name.replace(/^\d[a-z]?\. /, ''))
    .split(' ')
    .filter((each) => !FIELD_WORD.test(each))
    .join(' ');
}

/** Whether a name says only "closing price" or the like, and not of what. */
export function isGenericPrice(name: string): boolean {
  const generic = new RegExp(`^((${CLOSE}|${ADJUSTED}|${LAST}|${PRICE}|${FILLER}) ?)+$`);
  return PRICE_ROLES.includes(roleOf(name)) && generic.test(fold(name).slice(0, 40));
}

/** Whether a name that contains a field word, such as "Low", could still be an asset's name. "Volume" could not. */
export function mayNameAnAsset(name: string): boolean {
  const folded = fold(name);
  if (word(`${PREVIOUS}|volumen?|turnover`).test(folded) || folded.includes('%')) return false;
  // "AAPL Dividend Yield" is a ticker's field, and "Global Dividend Yield" a fund.
  if (word('dividends?').test(folded))
    return (
      !isFieldName(name) &&
      !/^(cash |ex )?dividends?( yield| amount)?$/.test(
        fold(name.replace(/^[A-Z.]{1,6}\W(?=Div\w+\W[YA])/, '')),
      )
    );
  return word(`${RANGE}|${DATE}|${TIME}|${RETURN}|cap|factor|value`).test(folded);
}

/** Whether a name consists only of field words, as "Previous Close" does and "Small Cap Value" does not. */
export function isFieldName(name: string): boolean {
  return fold(name)
    .split(' ')
    .every(
      (each) =>
        /^\d*$/.test(each) ||
        roleOf(each) !== 'unknown' ||
        FIELD_WORD.test(each) ||
        word('market|interest').test(each),
    );
}
