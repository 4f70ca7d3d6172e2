// Splits the ES by any column of the book.
// Lots are grouped before they are added up into positions, since one asset may be held in two accounts.
import type { Risk } from '@tailrisk/core-stats';
import { quote, refusal } from '@tailrisk/core-stats/checks';
import { describeNearest } from '@tailrisk/market/internal';
import { groups } from 'd3-array';
import { loosely } from '../book/choose.js';
import { type Lot, ownCurrency } from '../book/lots.js';
import type { Fund } from './fund.js';
import { valueOf } from './holdings.js';

export interface RiskByGroup {
  column: string;
  /**
   * In money. The contributions add up to the book's ES, and `alone` is the group's risk as a book of its own. Lines
   * with an empty cell form the group `''`.
   */
  groups: { name: string; value: number; contribution: number; share: number; alone: Risk }[];
}

/** Finds the column to group by: a column of the file, or else one of the terms that every line has. */
function findColumn(fund: Fund, wanted: string): [string, (lot: Lot) => string | undefined] {
  const { lots, base } = fund.own.matched;
  const terms: Record<string, (lot: Lot) => string | undefined> = {
    name: ({ name }) => name,
    type: ({ type }) => type,
    currency: (lot) => ownCurrency(lot, base).code,
    underlying: ({ underlying, name }) => underlying ?? name,
  };
  const headers = new Set(lots.flatMap(({ labels }) => Object.keys(labels ?? {})));
  const choices = [...headers, ...Object.keys(terms)];
  const column =
    choices.find((each) => each === wanted) ?? choices.find((each) => loosely(each) === loosely(wanted));
  if (column === undefined)
    throw refusal(
      'COLUMN_NOT_FOUND',
      'groupBy',
      `names ${quote(wanted)}, which is not a column of text in the book.${describeNearest(wanted, choices)}`,
    );
  // A file may leave the cell empty for a share's type or for the base currency. The lot's own term then fills it.
  const usual = Object.hasOwn(terms, loosely(column)) ? terms[loosely(column)] : undefined;
  return [column, (lot) => (headers.has(column) && lot.labels?.[column]) || usual?.(lot)];
}

export function groupRisk(fund: Fund, wanted: string): RiskByGroup {
  const [column, cellOf] = findColumn(fund, wanted);
  const set = fund.scenariosFor();
  const whole = set.assess(fund.own.holdings);
  const parts = groups(fund.own.matched.lots, (lot) => cellOf(lot) ?? '').map(([name, lots]) => {
    const holdings = fund.valueLots(lots);
    return { name, value: valueOf(holdings), ...set.assess(holdings) };
  });
  const contributions = set.split(
    whole,
    parts.map(({ pricer }) => pricer.total(whole.blocks.horizon)),
  );
  return {
    column,
    groups: parts.map(({ name, value, risk }, i) => ({
      name,
      value,
      contribution: contributions[i],
      share: contributions[i] && contributions[i] / whole.risk.expectedShortfall,
      alone: risk,
    })),
  };
}
