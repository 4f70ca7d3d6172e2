import * as Plot from '@observablehq/plot';
import type { ContributionSummary, PayoffProfile, Scenario } from '@tailrisk/analysis';
import { greatest, minIndex, sort, sum } from 'd3-array';
import { formatCell, formatLevel } from '../tables/table.js';
import { inMoney } from '../wording/figures.js';
import { isAskedFor } from '../wording/stress.js';
import { COLORS, curveMarks, type Figure, type Key, shortTick, zeroRule } from './figure.js';

const MAX_BARS = 20;

const digitsFor = (rows: { value: number }[]): number =>
  rows.some(({ value }) => Math.abs(value) >= 1000) ? 0 : 2;

export function contributionsFigure(
  { level, assets, money }: ContributionSummary,
  base: string | null | undefined,
): Figure {
  const parts = assets.map((each) => ({ name: each.name, value: each.money ?? each.expectedShortfall }));
  const bySize = sort(parts, ({ value }) => -Math.abs(value));
  const rest = bySize.length > MAX_BARS ? bySize.splice(MAX_BARS - 1) : [];
  const rows = [
    ...sort(bySize, ({ value }) => -value),
    ...(rest.length > 0 ? [{ name: `${rest.length} others`, value: sum(rest, ({ value }) => value) }] : []),
  ].map((row) => ({ ...row, color: row.value < 0 ? COLORS.green : COLORS.blue }));
  const label = `Contribution (${money === null ? 'percentage points' : (base ?? 'money')})`;
  const format = money === null ? 3 : digitsFor(rows);
  const [largest, ...others] = sort(parts, ({ value }) => -value);
  const hedge = others.at(-1);
  const write = (value: number): string =>
    money === null ? `${formatCell(value, 3)} points` : inMoney(value, base);
  return {
    title: `Contributions to ES at ${formatLevel(level)}`,
    result:
      `${largest.name} adds most, ${write(largest.value)}.` +
      (hedge && hedge.value < 0
        ? ` The largest hedge is ${hedge.name}, which takes away ${write(-hedge.value)}.`
        : ''),
    reading:
      "Each position's part of the loss on the worst days. The bars add up to the headline's ES; a negative one is a hedge.",
    layout: 'full',
    bars: { rows, label, format },
  };
}

export function stressFigure(scenarios: Scenario[], base: string | null | undefined): Figure {
  const keys = [
    { label: 'Asked for', color: COLORS.purple, has: isAskedFor },
    { label: 'A past crisis', color: COLORS.blue, has: ({ kind }: Scenario) => kind === 'crisis' },
    {
      label: 'Found by search',
      color: COLORS.red,
      has: ({ rank }: Scenario) => rank === 1,
    },
  ].filter(({ has }) => scenarios.some(has));
  const rows = keys.flatMap(({ color, has }) =>
    scenarios.filter(has).map(({ name, loss, estimated }) => ({
      name: name + (estimated.length > 0 ? ' *' : ''),
      value: loss,
      color,
    })),
  );
  const hasEstimates = rows.some(({ name }) => name.endsWith(' *'));
  const worst = greatest(rows, ({ value }) => value);
  return {
    title: "What each scenario would cost today's positions",
    result:
      worst && worst.value > 0
        ? `The largest loss is ${inMoney(worst.value, base)}: ${worst.name}.`
        : 'None of them loses.',
    reading: `A bar to the left is a gain.${hasEstimates ? ' A star marks moves that are partly estimated.' : ''}`,
    legend: keys.map(({ label, color }) => ({ label, color, mark: 'dot' })),
    layout: 'full',
    bars: { rows, label: `Loss (${base ?? 'money'})`, format: digitsFor(rows) },
  };
}

export function payoffFigure(
  { factor, unit, moves, gains }: PayoffProfile,
  base: string | null | undefined,
  isMain: boolean,
): Figure {
  const middle = (moves.length - 1) / 2;
  const slope = (gains[middle + 1] - gains[middle - 1]) / (moves[middle + 1] - moves[middle - 1]);
  const curves: (Key & { values: Float64Array })[] = [
    {
      label: 'By its slope today',
      color: COLORS.grey,
      mark: 'dashed',
      values: Float64Array.from(moves, (move) => slope * move),
    },
    { label: 'Revalued in full', color: COLORS.blue, values: Float64Array.from(gains) },
  ];
  const nameMove = (i: number): string => `${moves[i] > 0 ? '+' : ''}${moves[i]}${unit}`;
  const title = (_: number, i: number): string => `${nameMove(i)}: ${formatCell(gains[i], 'money')}`;
  const outcome = (i: number): string =>
    `${nameMove(i)} ${gains[i] < 0 ? 'loses' : 'gains'} ${inMoney(Math.abs(gains[i]), base)}`;
  const [worst, last] = [minIndex(gains), moves.length - 1];
  return {
    title: `The book's P&L against a move of ${factor}`,
    result:
      `A move of ${outcome(0)}, and one of ${outcome(last)}.` +
      (worst > 0 && worst < last && gains[worst] < 0 ? ` The worst is between them: ${outcome(worst)}.` : ''),
    reading: `This is the factor ${isMain ? 'whose large moves matter most' : 'in which the P&L bends most'}. It moves at once, and all else stays still, volatility too. Where the lines part, a sensitivity would mislead.`,
    legend: curves.map(({ label, color, mark }) => ({ label, color, mark })).reverse(),
    layout: 'full',
    plots: ({ tip }) => [
      {
        height: 300,
        x: { label: `Move (${unit})` },
        y: { label: `Gain (${base ?? 'money'})`, nice: true, tickFormat: shortTick },
        marks: [
          zeroRule(),
          Plot.ruleX([0], { stroke: COLORS.grey }),
          ...curveMarks(moves, curves),
          tip ? Plot.tip(moves, Plot.pointerX({ x: moves, y: gains, title })) : null,
        ],
      },
    ],
  };
}
