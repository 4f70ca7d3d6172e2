// Finds the factor that puts a VaR in its P&L's units, from the units named, checked against the sizes of both.
import { normalQuantile, quantile, RiskError } from '@tailrisk/core-stats';
import { bySetting, quote } from '@tailrisk/core-stats/checks';
import { least } from 'd3-array';
import type { Column, RiskColumn } from './columns.js';
import type { Unit } from './header/unit.js';
import { typicalSize } from './values.js';

/** A VaR within this factor of the expected size may just be a bad model. Wrong units are off by 100 or more. */
const WORST_MODEL = 12;
/** The tighter limit used when only one column names its unit, so that the other unit is inferred from the sizes. */
const WORST_GUESS = 5;
const MIN_DAYS = 5;

const isRelative = ({ size }: Unit): boolean => size !== undefined && size < 1;
const isMoney = ({ size = 1, currency }: Unit): boolean => size > 1 || (currency !== undefined && size === 1);

function areComparable(a: Unit, b: Unit): boolean {
  if (isRelative(a) || isRelative(b)) return !isMoney(a) && !isMoney(b);
  if (!a.currency || !b.currency || a.currency === b.currency) return true;
  // A symbol such as $ stands for several currencies.
  return /^\p{Sc} \w\w[DLNY]$/u.test([a.currency, b.currency].sort((x, y) => x.length - y.length).join(' '));
}

/** The factors that the named units allow. A column that names no unit may be unscaled, or share the other's unit. */
function allowedFactors(pnl: Unit, risk: Unit): number[] {
  if (!areComparable(pnl, risk)) return [];
  const sizes = (own: Unit, other: Unit): number[] =>
    own.size ? [own.size] : [1, other.size ?? 1, ...(isRelative(other) ? [0.01] : [])];
  const factors = sizes(risk, pnl).flatMap((top) =>
    sizes(pnl, risk).map((bottom) => Number((top / bottom).toPrecision(1))),
  );
  return [...new Set(factors)];
}

/**
 * The ratio of this VaR to the VaR of a normal distribution fitted to the P&L. `ordinary` fits the 75% quantile
 * of |P&L / VaR|, and `extreme` fits the 99% quantile. Undefined if there are too few days.
 */
function measureSize(
  pnl: Column,
  { values, level }: RiskColumn,
): { ordinary: number; extreme: number } | undefined {
  const ratios = pnl.values
    .map((value, t) => Math.abs(value / values[t]))
    .filter((ratio) => ratio > 0 && ratio < Infinity);
  if (ratios.length < MIN_DAYS) return undefined;
  const at = (p: number): number =>
    normalQuantile((1 + p) / 2) / Math.max(0.5, normalQuantile(level)) / quantile(ratios, p);
  return { ordinary: at(0.75), extreme: at(0.99) };
}

/** Undefined if no factor that the table allows gives a VaR of a believable size. */
export function findScale(pnl: Column, risk: RiskColumn, chosen: number | undefined): number | undefined {
  const factors = chosen === undefined ? allowedFactors(pnl.unit, risk.unit) : [chosen];
  const size = measureSize(pnl, risk);
  if (!size) return factors.length === 1 ? factors[0] : undefined;
  const best = least(factors, (factor) => Math.abs(Math.log(factor * size.ordinary)));
  if (best === undefined) return undefined;
  const worst = factors.length > 1 ? WORST_GUESS : WORST_MODEL;
  // A book that hardly moves on most days shows its risk only on the largest days, so both measures must be too high.
  const isTooHigh = best * size.ordinary > worst && best * size.extreme > Math.min(worst, 2 * WORST_GUESS);
  return isTooHigh || best * size.ordinary < 1 / worst ? undefined : best;
}

/**
 * The factor that puts an ES in the P&L's units, found from the ES being somewhat above its VaR.
 * `scale` is the VaR's own factor.
 */
export function findShortfallScale(shortfall: Column, risk: Column, scale: number): number | undefined {
  const ratio = typicalSize(shortfall.values) / typicalSize(risk.values);
  const own = allowedFactors(risk.unit, shortfall.unit).find(
    (factor) => !Number.isFinite(ratio) || Math.abs(Math.log(factor * ratio)) < Math.log(WORST_MODEL),
  );
  return own && own * scale;
}

export function refuseUnits(pnl: Column, risk: RiskColumn): never {
  const show = ({ title, values, unit }: Column): string =>
    `${quote(title)} is typically ${Number(typicalSize(values).toPrecision(2))}${unit.currency ? ` ${unit.currency}` : ''}`;
  const size = measureSize(pnl, risk)?.ordinary ?? NaN;
  // Between a return and an amount of money, the factor is the position's value, which the sizes cannot reveal.
  const isReturn = ({ values, unit }: Column): boolean =>
    isRelative(unit) || (!isMoney(unit) && typicalSize(values) < 0.2);
  const usual = isReturn(pnl) || isReturn(risk) ? [100, 0.01] : [100, 0.01, 1e3, 1e-3];
  const likely = usual.filter(
    (factor) => areComparable(pnl.unit, risk.unit) && Math.abs(Math.log(factor * size)) < Math.log(2),
  );
  const advice =
    likely.length > 0
      ? `If their units are ${Math.max(likely[0], 1 / likely[0])} apart, say so with`
      : 'Give the factor that puts the VaR in the P&L’s units, or 1 if it is in them, with';
  throw new RiskError(
    'AMBIGUOUS_NUMBER',
    `${Number.isNaN(size) ? 'There are too few days to confirm the units' : 'The P&L and the VaR seem to be in different units'}: ${show(pnl)}, and ${show(risk)}.`,
    { remedy: bySetting(advice, 'varScale', ...likely.slice(0, 1)) },
  );
}
