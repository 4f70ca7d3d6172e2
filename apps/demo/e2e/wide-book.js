// Fifty made-up funds, whose names are long, alike, or in other scripts.
import { priceCsv, simulateReturns } from '../../../tools/testing/markets.js';

export const TWINS = ['Accumulation', 'Distribution'].map(
  (kind) => `Northern Lights Global Sustainable Equity Fund Class I EUR ${kind}`,
);
export const JAPANESE = '架空アセットマネジメント全世界株式インデックスファンド為替ヘッジなし毎月分配型';
export const HEBREW = 'קרן מניות עולמית 500';
export const ARABIC = 'صندوق الأسهم العالمية (أ)';
export const NAMES = [
  ...TWINS,
  JAPANESE,
  HEBREW,
  ARABIC,
  ...Array.from({ length: 45 }, (_, j) => `Made-up Emerging Markets Small Companies Fund ${j + 1}`),
];

const DAYS = 400;
const common = simulateReturns(DAYS, 99);

/** The files of a book of the first `count` funds. */
export function wideBook(count) {
  const names = NAMES.slice(0, count);
  const returnsOf = (j) =>
    simulateReturns(DAYS, 100 * count + j).map((value, t) => value * (j < 5 ? 0.4 : 1) + common[t]);
  return {
    'funds.csv': priceCsv(Object.fromEntries(names.map((name, j) => [name, returnsOf(j)]))),
    'book.csv': `name,quantity,currency\n${names.map((name, j) => `${name},${(j === 4 ? -1 : 1) * (j < 5 ? 90_000 : 4000)},EUR\n`).join('')}`,
  };
}
