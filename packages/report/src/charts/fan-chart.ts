import * as Plot from '@observablehq/plot';
import type { Fan, ForecastAnalysis } from '@tailrisk/analysis';
import { formatLevel } from '../tables/table.js';
import { unitsOf } from '../wording/units.js';
import { COLORS, type Figure, ticksFor, zeroRule } from './figure.js';

export function fanFigure(
  { method, days, probabilities, quantiles }: Fan,
  forecasts: Pick<ForecastAnalysis, 'input' | 'period'>,
): Figure {
  const { move, name, write } = unitsOf(forecasts);
  const unit = forecasts.period ?? 'day';
  const last = probabilities.length - 1;
  const bands = probabilities.slice(0, last / 2);
  const rows = [
    { day: 0, at: probabilities.map(() => 0) },
    ...days.map((day, i) => ({ day, at: quantiles[i] })),
  ];
  const at = (j: number) => (row: (typeof rows)[number]) => row.at[j];
  const shares = bands.map((p) => formatLevel(1 - 2 * p)).reverse();
  return {
    title: `The coming ${unit}s, by ${method}`,
    result: `After ${days[days.length - 1]} ${unit}s, ${shares.at(-1)} of the outcomes lie between ${[0, last].map((j) => write(quantiles[days.length - 1][j])).join(' and ')}.`,
    reading: `From dark to light, the bands hold ${shares.slice(0, -1).join(', ')} and ${shares.at(-1)} of the outcomes. The line is the median.`,
    layout: 'full',
    plots: ({ tip }) => [
      {
        x: { label: `${unit[0].toUpperCase()}${unit.slice(1)}s ahead`, ticks: [0, ...days], tickFormat: 'd' },
        y: { label: `${move} from now (${name})`, ...ticksFor(forecasts) },
        marks: [
          ...bands.map((_, j) =>
            Plot.areaY(rows, { x: 'day', y1: at(j), y2: at(last - j), fill: COLORS.blue, fillOpacity: 0.18 }),
          ),
          zeroRule(),
          Plot.line(rows, { x: 'day', y: at(last / 2), stroke: COLORS.blue, tip }),
        ],
      },
    ],
  };
}
