import { checkChoice, invalidArgument, isObject } from '@tailrisk/core-stats/checks';
import { checkCurve, yieldsOf } from '../curve.js';
import { parseDay } from '../dates.js';
import type { Leg } from '../engine/legs.js';
import { type Bond, bond } from './bond.js';
import { type Cash, cash } from './cash.js';
import { type Forward, forward } from './forward.js';
import { type Future, future } from './future.js';
import type { Kind, Needs } from './kind.js';
import { type Option, option } from './option.js';
import { type QuotedBond, quotedBond } from './quoted-bond.js';
import { type Share, share } from './share.js';

/** The terms of something that can be held, without a quantity. */
export type Instrument = Share | Cash | Future | Forward | Bond | QuotedBond | Option;

/** To add a kind of instrument, write one file in this folder and list it here. */
const KINDS: { [Each in Instrument as Each['kind']]: Kind<Each> } = {
  share,
  cash,
  future,
  forward,
  bond,
  'quoted-bond': quotedBond,
  option,
};

function kindOf(instrument: Instrument): Kind<Instrument> {
  if (!isObject(instrument)) throw invalidArgument('instrument', 'an object with a kind', instrument);
  const names = Object.keys(KINDS) as Instrument['kind'][];
  return KINDS[checkChoice(instrument.kind, 'instrument.kind', names)] as Kind<Instrument>;
}

export const needsOf = (instrument: Instrument): Needs => kindOf(instrument).needs(instrument);

/**
 * The ids of the factors that an instrument's value in the base currency depends on. Its underlying comes first.
 * @example factorsOf({ kind: 'share', underlying: 'AAPL', currency: 'USD' }); // ['price:AAPL', 'fx:USD']
 */
export function factorsOf(instrument: Instrument): string[] {
  const { spot, curves = [], others = [] } = needsOf(instrument);
  const yields = curves.flatMap((curve) => {
    if (curve !== undefined) checkCurve(curve);
    return curve ? yieldsOf(curve) : [];
  });
  const own = instrument.currency === undefined ? [] : [`fx:${instrument.currency}`];
  return [...new Set([...(spot?.factor ? [spot.factor] : []), ...others, ...yields, ...own])];
}

/** The legs of one unit of an instrument, `passed` days after `date`. */
export function legsOf(instrument: Instrument, date: string | undefined, passed: number): Leg[] {
  let today: number | undefined;
  return kindOf(instrument).legs(instrument, { today: () => (today ??= parseDay(date, 'date')), passed });
}
