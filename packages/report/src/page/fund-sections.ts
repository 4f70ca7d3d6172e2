import type { AsHeld, FundReview } from '@tailrisk/analysis';
import { breachFigure } from '../charts/record-charts.js';
import {
  benchmarkTables,
  breachTables,
  changeTables,
  groupTables,
  hedgeTables,
  limitTables,
  stressedTables,
  whatIfTables,
} from '../tables/fund-tables.js';
import type { Table } from '../tables/table.js';
import {
  describeAsHeld,
  describeChange,
  describeHedge,
  describeLimits,
  describeRelative,
  describeStressed,
  describeWhatIf,
} from '../wording/fund.js';
import { type Block, foldIfLong, type Section } from './block.js';

type Base = string | null | undefined;

const section = (title: string, blocks: (review: FundReview, base: Base) => Block[]): Section => ({
  title,
  part: 'fund',
  usesView: false,
  blocks: ({ fund, subject }) => (fund ? blocks(fund, subject.holdings?.book?.base) : []),
});

const answer = (text: string, tables: Table[]): Block[] => [
  ...(text ? [{ text }] : []),
  ...tables.map(foldIfLong),
];

function chartAsHeld({ days }: AsHeld, { level }: FundReview, base: Base): Block[] {
  if (days.length < 2) return [];
  const outcomes = {
    times: Float64Array.from(days, ({ date }) => Date.parse(date.length > 10 ? `${date}Z` : date)),
    returns: Float64Array.from(days, ({ loss }) => -loss),
    horizon: 1,
    quantity: 'P&L',
    units: base ?? 'money',
  };
  return [
    {
      figure: breachFigure(outcomes, {
        method: 'the book as it was',
        level,
        valueAtRisk: days.map(({ valueAtRisk }) => valueAtRisk),
      }),
    },
  ];
}

export const FUND_SECTIONS = {
  limits: section('Limits', (review, base) =>
    answer(describeLimits(review.limits ?? [], base), limitTables(review, base)),
  ),
  'what-if': section('What a trade would do', (review, base) => [
    ...answer(describeWhatIf(review, base), whatIfTables(review, base)),
    ...answer(describeHedge(review, base), hedgeTables(review, base)),
  ]),
  change: section('Why the VaR changed', (review, base) =>
    answer(describeChange(review.change, base), changeTables(review, base)),
  ),
  groups: section('The risk by group', (review, base) => answer('', groupTables(review, base))),
  benchmark: section('Against the benchmark', (review, base) =>
    answer(describeRelative(review, base), benchmarkTables(review, base)),
  ),
  stressed: section('The worst past year', (review, base) =>
    answer(describeStressed(review, base), stressedTables(review, base)),
  ),
  'as-held': section('The book as it really was', (review, base) =>
    review.asHeld
      ? [
          { text: describeAsHeld(review.asHeld) },
          ...chartAsHeld(review.asHeld, review, base),
          ...breachTables(review, base).map(foldIfLong),
        ]
      : [],
  ),
};
