// Decides which VaR is tested against which P&L: first by their names, then by their units.
import { notice, quote } from '@tailrisk/core-stats/checks';
import { type Account, leaveOut, warnOfLeftOut } from './account.js';
import { isWhole } from './choose-pnl.js';
import type { Column, RiskColumn } from './columns.js';
import { word } from './header/words.js';
import type { LayoutOptions } from './options.js';
import { findScale, refuseUnits } from './units.js';

export interface Pair {
  pnl: Column;
  risk: RiskColumn;
  /** The factor that puts the VaR in the P&L's units. */
  scale: number;
}

const RISK_CLASSES =
  'ir|rates?|interest|fx|eq|equity|equities|credit|cs|spreads?|commodity|commodities|diversification|vega';

/** `all` includes the untested columns, so that a VaR named after another desk is not paired with this desk's P&L. */
function pairByName(pnls: Column[], risks: RiskColumn[], all: Column[]): Omit<Pair, 'scale'>[] {
  const claims = ({ words }: Column, risk: Column): boolean =>
    words.length > 0 && words.every((each) => risk.words.includes(each));
  const others = all.filter(
    ({ kind, title }) => ['pnl', 'unknown'].includes(kind) && pnls.every((pnl) => pnl.title !== title),
  );
  const owners = pnls.every((pnl) => risks.some((risk) => claims(pnl, risk))) ? [...pnls, ...others] : pnls;
  const ownersOf = (risk: RiskColumn): Column[] => {
    const named = owners.filter((pnl) => claims(pnl, risk));
    return named.filter(({ words }) => named.every((other) => other.words.length <= words.length));
  };
  const free = risks.filter((risk) => ownersOf(risk).length === 0);
  const wholes = free.filter((risk) => isWhole(risk) || !word(RISK_CLASSES).test(risk.qualifier));
  const hasWhole = pnls.some((pnl) => isWhole(pnl) || pnl.words.length === 0);
  return pnls.flatMap((pnl) => {
    const own = risks.filter((risk) => ownersOf(risk).includes(pnl));
    const isPart = hasWhole && !isWhole(pnl) && word(RISK_CLASSES).test(pnl.qualifier);
    const shared = wholes.length > 0 || risks.some(isWhole) ? wholes : free;
    const chosen = own.length > 0 ? (pnls.length === 1 ? [...own, ...wholes] : own) : isPart ? [] : shared;
    return risks.filter((risk) => chosen.includes(risk)).map((risk) => ({ pnl, risk }));
  });
}

export function pairUp(
  pnls: Column[],
  risks: RiskColumn[],
  all: Column[],
  { varScale }: LayoutOptions,
  { notes, notices }: Account,
): Pair[] {
  const named = pairByName(pnls, risks, all);
  const fitting = named.flatMap((pair) => {
    const scale = findScale(pair.pnl, pair.risk, varScale);
    return scale === undefined ? [] : { ...pair, scale };
  });
  // If the same VaR is given both in money and in percent, keep the column that needs no conversion.
  let pairs = fitting.filter(
    ({ pnl, risk, scale }) =>
      scale === 1 ||
      !fitting.some(
        (other) =>
          other.scale === 1 &&
          other.pnl === pnl &&
          other.risk.level === risk.level &&
          other.risk.qualifier === risk.qualifier,
      ),
  );
  if (pairs.length === 0) {
    const [{ pnl, risk }] = named;
    if (varScale === undefined) refuseUnits(pnl, risk);
    const message = `Times ${varScale}, ${quote(risk.title)} is far from the size of ${quote(pnl.title)}. Check the units.`;
    notices.push(notice('DOUBTFUL_UNITS', message, [risk.title, pnl.title]));
    pairs = named.map((pair) => ({ ...pair, scale: varScale }));
  }
  const outside = (list: Omit<Pair, 'scale'>[]): Column[] =>
    [...pnls, ...risks].filter((column) => list.every(({ pnl, risk }) => column !== pnl && column !== risk));
  const unnamed = outside(named);
  leaveOut(unnamed, 'no P&L and VaR of that name to pair', notes);
  const misfits = outside(pairs).filter((column) => !unnamed.includes(column));
  notices.push(...warnOfLeftOut(misfits, 'seemingly in other units'));
  return pairs;
}
