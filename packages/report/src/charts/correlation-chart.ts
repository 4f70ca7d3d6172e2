import type { CorrelationHistory, Holdings } from '@tailrisk/analysis';
import { maxIndex, minIndex } from 'd3-array';
import { formatCell } from '../tables/table.js';
import { COLORS, type Figure, nameRow, timeAxis, zeroRule } from './figure.js';
import { line, type Path } from './line.js';

const PAIR_COLORS = [COLORS.blue, COLORS.amber, COLORS.green];

function describe({ params, pairs }: CorrelationHistory, { filled = [] }: Holdings): string {
  return [
    params.a > 0
      ? 'How closely the assets moved together on each day, by a DCC model fitted to the whole history. The nearer to 1, the less one long position offsets another.'
      : 'A DCC model finds no sign that the correlations change from day to day, so it holds them constant.',
    ...(pairs.length > 0 ? ['The pairs are those of the largest positions.'] : []),
    ...(filled.length > 0 ? ["Where an asset's history is estimated, so are its correlations."] : []),
  ].join(' ');
}

export function correlationFigure(history: CorrelationHistory, holdings: Holdings): Figure {
  const { names, times } = holdings;
  const pairs = history.pairs.map(({ assets: [i, j], values }, k): Path => {
    return { values, first: 0, label: `${names[i]} and ${names[j]}`, color: PAIR_COLORS[k] };
  });
  const label = pairs.length > 0 ? 'Average of all pairs' : 'Correlation';
  const average: Path = { values: history.average, first: 0, label, color: COLORS.ink };
  const { values } = average;
  const at = (i: number): string => `${formatCell(values[i], 2)} on ${nameRow(times, i)}`;
  return {
    title: 'Correlation through time',
    result:
      `The ${pairs.length > 0 ? 'average ' : ''}correlation ends at ${formatCell(values[values.length - 1], 2)}.` +
      (history.params.a > 0 ? ` It ranged from ${at(minIndex(values))} to ${at(maxIndex(values))}.` : ''),
    reading: describe(history, holdings),
    ...(pairs.length > 0 && { legend: [average, ...pairs].map(({ label, color }) => ({ label, color })) }),
    layout: 'full',
    plots: (canvas) => [
      {
        height: 280,
        x: timeAxis(times, canvas.width).axis,
        y: { label: 'Correlation (-1 to 1)', nice: true },
        marks: [
          zeroRule(),
          // Only the average has a tooltip, because the tooltips of several lines would cover each other.
          ...pairs.map((path) => line(holdings, path, { ...canvas, tip: false }, { strokeWidth: 0.75 })),
          line(holdings, average, canvas, { strokeWidth: 1.75 }),
        ],
      },
    ],
  };
}
