import type { ContributionSummary, Scenario } from '@tailrisk/analysis';
import { sort, sum } from 'd3-array';
import { formatLevel } from '../tables/table.js';
import { isAskedFor } from '../wording/stress.js';
import { barPlot, COLORS, type Figure } from './figure.js';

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
  return {
    title: `Contributions to ES at ${formatLevel(level)}`,
    reading:
      "Each position's part of the loss on the worst days. The bars add up to the headline's ES; a negative one is a hedge.",
    layout: 'full',
    plots: (canvas) => [barPlot(rows, label, money === null ? 3 : digitsFor(rows), canvas)],
  };
}

export function stressFigure(scenarios: Scenario[], base: string | null | undefined): Figure {
  const keys = [
    { label: 'Asked for', color: COLORS.purple, has: isAskedFor },
    { label: 'A past crisis', color: COLORS.blue, has: ({ kind }: Scenario) => kind === 'crisis' },
    {
      label: 'Found by search',
      color: COLORS.red,
      has: ({ kind, name }: Scenario) => kind === 'worst' && name.startsWith('Worst'),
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
  return {
    title: "What each scenario would cost today's positions",
    reading: `A bar to the left is a gain.${hasEstimates ? ' A star marks moves that are partly estimated.' : ''}`,
    legend: keys.map(({ label, color }) => ({ label, color, mark: 'dot' })),
    layout: 'full',
    plots: (canvas) => [barPlot(rows, `Loss (${base ?? 'money'})`, digitsFor(rows), canvas)],
  };
}
