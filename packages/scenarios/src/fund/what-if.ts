// Compares the book after some trades with the book now.
import type { Notice, Risk } from '@tailrisk/core-stats';
import { noticesIf, noticesOf } from '@tailrisk/core-stats/checks';
import { stressBook } from '../stress/stress.js';
import type { Scenario, ScenarioOptions } from '../stress/types.js';
import type { Fund, Holding } from './fund.js';
import { combine, valueOf } from './holdings.js';
import type { ScenarioSet } from './scenario-set.js';

/** A book's value, VaR and ES, in money. */
export interface BookFigures extends Risk {
  value: number;
}

export interface WhatIf {
  /** Each quantity is in its line's own units, such as contracts. A sale has a negative cost. */
  trades: { name: string; quantity: number; cost: number }[];
  /** Trades are at the last prices and are paid for from cash in the base currency, so the value stays the same. */
  before: BookFigures;
  after: BookFigures;
  /** The cash in the base currency. It is negative if money must be borrowed. */
  cash: { before: number; after: number };
  /** Each position's part of the ES. */
  contributions: { name: string; before: number; after: number }[];
  /** The loss in each stress test. The worst day, week and month are found separately before and after the trades. */
  scenarios: (Pick<Scenario, 'name' | 'kind'> & { before: number; after: number })[];
}

/**
 * An added factor can change the scenarios of the book's own factors, if it is nearly identical to one or leads one
 * by a day. A change in VaR of less than this share gets no warning.
 */
const SAME = 0.01;

export function warnIfRescaled(fund: Fund, set: ScenarioSet): Notice[] {
  const gap = set.assess(fund.own.holdings).risk.valueAtRisk / fund.risk.valueAtRisk - 1;
  return noticesIf([
    Math.abs(gap) > SAME,
    'APPROXIMATION',
    `The added series change the scenarios of the existing positions. That alone makes the VaR ${Math.abs(100 * gap).toFixed(1)}% ${gap < 0 ? 'lower' : 'higher'}.`,
  ]);
}

export function tryTrades(
  fund: Fund,
  trades: Holding[],
  { replays, shocks, others }: ScenarioOptions,
): { whatIf: WhatIf; notices: Notice[] } {
  const set = fund.scenariosFor(trades);
  const now = fund.own.holdings;
  const books = [now, combine(now, trades)];
  const sets = [fund.scenariosFor(), set];
  const [before, after] = books.map((holdings, i) => sets[i].assess(holdings));
  const parts = [before, after].map((each, i) => sets[i].contributions(each));
  const [losses, later] = books.map(
    (holdings, i) =>
      stressBook(fund.asBook(holdings, sets[i].market), fund.series, { replays, shocks, others }).scenarios,
  );
  const isCash = ({ instrument }: Holding): boolean => instrument.kind === 'cash' && !instrument.currency;
  const [{ value }, cash] = [fund.valuation, valueOf(now.filter(isCash))];
  const ofCash = noticesIf([
    trades.some(isCash),
    'ASSUMED_TERMS',
    'A line of cash in the base currency changes nothing, since every trade is paid for from that cash.',
  ]);
  const whatIf = {
    trades: trades.map((each) => ({
      name: each.name,
      quantity: Number((each.quantity * each.unitCount).toPrecision(12)),
      cost: valueOf([each]) + 0,
    })),
    before: { value, ...before.risk },
    after: { value, ...after.risk },
    cash: { before: cash, after: cash - valueOf(trades.filter((each) => !isCash(each))) },
    contributions: books[1].flatMap(({ name }) =>
      parts.some((each) => each.has(name))
        ? { name, before: parts[0].get(name) ?? 0, after: parts[1].get(name) ?? 0 }
        : [],
    ),
    scenarios: losses.flatMap(({ name, kind, loss, rank = 1 }) => {
      const other = later.find((each) => each.name === name);
      // Keep only the worst period of each length.
      // If the new book never loses, it has no such period, and its loss is 0.
      return rank > 1 ? [] : { name, kind, before: loss, after: other?.loss ?? 0 };
    }),
  };
  return { whatIf, notices: [...noticesOf(set.market), ...warnIfRescaled(fund, set), ...ofCash] };
}
