import type { Scenario } from '@tailrisk/analysis';
import { invalidArgument, isObject, listSome } from '@tailrisk/core-stats/checks';
import { greatest, groups } from 'd3-array';
import { isAskedFor } from '../wording/stress.js';
import { formatCell, type Table, tabulate } from './table.js';

const unitOfShock = (name: string): string =>
  /^(rates|spread):/.test(name) ? ' bp' : name.startsWith('vol:') ? ' pt' : '%';

/** The most factors that a note lists. The JSON has them all. */
const MOST_FACTORS = 30;

function describeFactors(factors: Record<string, number>): string {
  const signed = (move: number): string => `${move > 0 ? '+' : ''}${formatCell(move, 1)}`;
  const markets = groups(Object.entries(factors), ([name]) => /^rates:[^:]+/.exec(name)?.[0] ?? name);
  const list = markets.flatMap(([name, own]) => {
    const moves = own.map(([, move]) => signed(move));
    if (own.every(([, move]) => Math.abs(move) < 0.05)) return [];
    if (new Set(moves).size === 1) return `${name} ${moves[0]}${unitOfShock(name)}`;
    return `${name} (${own.map(([tenor], i) => `${tenor.slice(name.length + 1)} ${moves[i]}`).join(', ')} bp)`;
  });
  return `A contract's move is in percent of its notional. The factors move by: ${listSome(list, MOST_FACTORS) || 'nothing'}.`;
}

function detailTable(
  { name, loss, contributions, moves, estimated, factors }: Scenario,
  units: string,
): Table {
  return tabulate(
    `${name}${units}`,
    Object.keys(contributions).sort((a, b) => contributions[b] - contributions[a]),
    [
      ['Position', undefined, (key) => key],
      ['Move %', 2, (key) => moves[key]],
      ['Loss', 2, (key) => contributions[key]],
      estimated.length > 0 && [
        'Prices',
        undefined,
        (key) => (estimated.includes(key) ? 'estimated' : 'real'),
      ],
    ],
    `In all, it ${loss < 0 ? 'gains' : 'loses'} ${formatCell(Math.abs(loss), 2)}.${factors ? ` ${describeFactors(factors)}` : ''}`,
  );
}

/** A table by position for each scenario that was asked for, then one table of the past crises and worst periods. */
export function stressTables(scenarios: Scenario[], base?: string | null): Table[] {
  if (!(scenarios instanceof Array) || !scenarios.every(isObject))
    throw invalidArgument('scenarios', 'those of stressTest', scenarios);
  const units = base ? `, in ${base}` : '';
  const found = scenarios.filter((each) => !isAskedFor(each));
  const hasEstimates = found.some(({ estimated }) => estimated.length > 0);
  const largest = ({ contributions }: Scenario): string => {
    const [name, loss] = greatest(Object.entries(contributions), ([, each]) => each) ?? ['', 0];
    return loss > 0 ? name : '';
  };
  const overview = tabulate(
    `Past crises and the worst times, on today's positions${units}`,
    found,
    [
      ['Scenario', undefined, ({ name, estimated }) => name + (estimated.length > 0 ? ' *' : '')],
      ['From', undefined, (row) => row.from],
      ['To', undefined, (row) => row.to],
      ['Loss', found.some(({ loss }) => Math.abs(loss) >= 1000) ? 0 : 2, (row) => row.loss],
      ['Most from', undefined, largest],
    ],
    `A negative loss is a gain.${hasEstimates ? ' * Some positions had no prices then, and their moves are estimated from the others.' : ''}`,
  );
  return [
    ...scenarios.filter(isAskedFor).map((each) => detailTable(each, units)),
    ...(found.length > 0 ? [overview] : []),
  ];
}
