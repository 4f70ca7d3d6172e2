import { RiskError } from '@tailrisk/core-stats';
import { bySetting, quote } from '@tailrisk/core-stats/checks';
import { type Account, prefer } from './account.js';
import { type Column, findColumn, refuseMissing } from './columns.js';
import { word } from './header/words.js';
import type { LayoutOptions } from './options.js';

const PLAIN = /^(returns?|ret|p ?[n&] ?l|profit|reali[sz]ed)$/i;
/** Names that are taken for the P&L only if no column is clearly named as a P&L. */
const VAGUE =
  /^(observed|outcome|result|(nav |mtm |value )?change( value)?|(net |trading )*revenue|portfolio( data)?|y( true)?|r( t)?)$/i;
const PARTS =
  'fees?|commissions?|carry|theta|delta|gamma|vega|intraday|new|benchmark|index|market|unreali[sz]ed|explained|residual|reserves?|funding|adjustments?';

const WITH_OR_WITHOUT = 'ex|(ex|in)cl\\p{L}*|with(out)?|net|before|after|hypo(thetical)?|actual|clean';

export const isWhole = ({ qualifier }: Column): boolean =>
  word('total|portfolio|firm|overall|diversified').test(qualifier);

/** Every column that holds a whole day's P&L, and not a part such as fees. The most plainly named comes first. */
export function choosePnl(columns: Column[], { returnColumn }: LayoutOptions, { notes }: Account): Column[] {
  if (returnColumn !== undefined) return [findColumn(columns, returnColumn)];
  const remedy = bySetting('Name it with', 'returnColumn');
  const named = columns.filter(({ kind }) => kind === 'pnl');
  const vague = columns.filter(({ kind, qualifier }) => kind === 'unknown' && VAGUE.test(qualifier));
  const all = named.length > 0 ? named : vague.filter(({ values }) => values.some((value) => value < 0));
  const hasUnrealized = all.some(({ qualifier }) => word('unreali[sz]ed').test(qualifier));
  const isPart = ({ qualifier }: Column): boolean =>
    word(hasUnrealized ? `${PARTS}|reali[sz]ed` : PARTS).test(qualifier) &&
    !word(WITH_OR_WITHOUT).test(qualifier);
  const hasBothSigns = ({ values, error }: Column): boolean =>
    error !== undefined || (values.some((value) => value < 0) && values.some((value) => value > 0));
  const wholes = prefer(all, (column) => !isPart(column), 'not the whole P&L', notes);
  const chosen = prefer(wholes, hasBothSigns, 'always of one sign', notes);
  if (
    chosen.length === 0 ||
    (chosen.length > 1 && chosen.every((column) => isPart(column) || !hasBothSigns(column)))
  )
    refuseMissing(columns, 'No single column is clearly the returns or the P&L.', remedy);
  const twin = chosen.find(({ title }, i) => chosen.findIndex((other) => other.title === title) < i);
  if (twin)
    throw new RiskError('AMBIGUOUS_COLUMN', `Several columns are called ${quote(twin.title)}.`, {
      remedy: { advice: 'Name each P&L and each VaR after its desk.' },
    });
  const merit = (column: Column): number => 2 * Number(PLAIN.test(column.name)) + Number(isWhole(column));
  return chosen.sort((a, b) => merit(b) - merit(a));
}
