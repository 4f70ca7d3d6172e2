import type { Scenario, StressTest } from '@tailrisk/analysis';
import { checkResult } from '@tailrisk/core-stats/checks';
import { greatest } from 'd3-array';
import { formatCell } from '../tables/table.js';
import { describeGaps } from './book.js';
import { inMoney } from './figures.js';

export const isAskedFor = ({ kind }: Scenario): boolean => kind !== 'crisis' && kind !== 'worst';

/** The scenarios that were asked for, or else the worst crisis and the worst day, in plain words. */
export function describeStress(test: Pick<StressTest, 'value' | 'book' | 'scenarios'>): string {
  const { value, book, scenarios } = checkResult(test, 'test', 'stressTest', 'scenarios');
  const money = (amount: number): string => inMoney(amount, book?.base);
  const describe = ({ name, kind, from, to, loss, estimated, deviations }: Scenario): string => {
    if (kind === 'reverse')
      return `The likeliest moves that lose ${money(loss)} are ${formatCell(deviations ?? NaN, 1)} daily standard deviations in size.`;
    const event =
      kind === 'shock'
        ? `The shock (${name})`
        : kind === 'replay'
          ? `A replay of ${name}`
          : `${kind === 'worst' ? `The ${name.toLowerCase()}` : `The worst crisis, "${name}"`} (${from} to ${to})`;
    const doubt =
      estimated.length > 0 ? ` The moves of ${estimated.length} of the positions are estimated.` : '';
    return `${event} would ${loss < 0 ? 'gain' : 'lose'} ${money(Math.abs(loss))}.${doubt}`;
  };
  const asked = scenarios.filter(isAskedFor);
  const worstCrisis = greatest(
    scenarios.filter(({ kind }) => kind === 'crisis'),
    ({ loss }) => loss,
  );
  const shown =
    asked.length > 0
      ? asked
      : [worstCrisis, scenarios.find(({ kind }) => kind === 'worst')].flatMap((each) => each ?? []);
  return [
    `The ${book ? 'book' : 'position'} is worth ${money(value)}${book ? ` on ${book.date}` : ''}.`,
    ...shown.map(describe),
    describeGaps(book ?? {}),
  ]
    .join(' ')
    .trim();
}
