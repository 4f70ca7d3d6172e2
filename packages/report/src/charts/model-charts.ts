import * as Plot from '@observablehq/plot';
import type { QuantilePoint, Subject } from '@tailrisk/analysis';
import { thinSorted } from '@tailrisk/analysis/internal';
import { generalizedPareto, type PotFit, type ThresholdDiagnostic } from '@tailrisk/evt-pot';
import { extent } from 'd3-array';
import { formatCell } from '../tables/table.js';
import { rangeOf } from '../wording/figures.js';
import { unitsOf } from '../wording/units.js';
import { COLORS, DASHES, type Figure, zeroRule } from './figure.js';

export function correlogramFigure(
  panels: { name: string; values: Float64Array }[],
  subject: Subject,
): Figure {
  const band = 1.96 / Math.sqrt(subject.returns.length);
  const all = panels.flatMap(({ values }) => [...values.subarray(1)]);
  const domain = [Math.min(-1.5 * band, ...all), Math.max(1.5 * band, ...all)];
  return {
    title: 'Correlograms',
    result: `Of ${panels[0].values.length - 1} lags, these lie outside the band: ${panels
      .map(
        ({ name, values }) =>
          `${values.subarray(1).filter((value) => Math.abs(value) > band).length} for the ${name.toLowerCase()}`,
      )
      .join(', ')}.`,
    reading: `Bars outside the band show memory. Squared ${unitsOf(subject).moves} have it, because volatility clusters; a good model leaves none in its residuals.`,
    legend: [{ label: '95% band for no memory', color: COLORS.grey, mark: 'area' }],
    layout: 'panels',
    plots: ({ tip }) =>
      panels.map(({ name, values }) => ({
        height: 190,
        x: { label: 'Lag (days)', domain: [0, values.length], ticks: 4 },
        y: { label: `${name}: autocorrelation`, domain, ticks: 4 },
        marks: [
          Plot.rect([0], { y1: -band, y2: band, fill: COLORS.grey, fillOpacity: 0.25 }),
          Plot.ruleX(Array.from(values, (value, lag) => ({ lag, value })).slice(1), {
            x: 'lag',
            y: 'value',
            stroke: COLORS.blue,
            strokeWidth: 4,
            tip,
          }),
          zeroRule(),
        ],
      })),
  };
}

export function quantileFigure(points: QuantilePoint[]): Figure {
  const diagonal = [points[0], points[points.length - 1]].map(({ expected }) => [expected, expected]);
  const [low = 0, high = 0] = extent(points.flatMap(({ observed, expected }) => [observed, expected]));
  const margin = (high - low) / 10;
  return {
    title: 'QQ plot of the residuals',
    result: `${points.filter(({ observed, lower, upper }) => observed < lower || observed > upper).length} of the ${points.length} dots lie outside the band. The worst residual is ${formatCell(points[0].observed, 1)}, where the law expects ${formatCell(points[0].expected, 1)}.`,
    reading:
      'Dots within the band mean that the skewed t law fits. Dots below it on the left are losses larger than that law expects.',
    legend: [{ label: '95% band for each dot', color: COLORS.grey, mark: 'area' }],
    layout: 'half',
    plots: ({ tip }) => [
      {
        x: { label: 'Skewed t quantile (standard deviations)' },
        // The axis is clamped, because with a heavy tail the band spreads far beyond the dots.
        y: { label: 'Residual (standard deviations)', domain: [low - margin, high + margin], clamp: true },
        marks: [
          Plot.areaY(points, {
            x: 'expected',
            y1: 'lower',
            y2: 'upper',
            fill: COLORS.grey,
            fillOpacity: 0.25,
          }),
          Plot.line(diagonal, { stroke: COLORS.grey, strokeDasharray: DASHES }),
          Plot.dot(points, { x: 'expected', y: 'observed', r: 2.2, fill: COLORS.blue, tip }),
        ],
      },
    ],
  };
}

export function tailFigure({ excesses, threshold, shape, scale, tailSize, observations }: PotFit): Figure {
  const sorted = excesses.toSorted();
  const share = (100 * tailSize) / observations;
  const points = thinSorted(tailSize).map((i) => [
    threshold + sorted[i],
    (share * (tailSize - i - 0.5)) / tailSize,
  ]);
  const law = generalizedPareto({ shape, scale, threshold });
  const curve = Array.from({ length: 60 }, (_, i) => (0.3 / tailSize) ** (i / 59)).map((p) => [
    law.upperQuantile(p),
    share * p,
  ]);
  return {
    title: 'The fitted tail over the empirical one',
    result: `The tail starts at ${formatCell(threshold, 2)} standard deviations, and its shape is ${formatCell(shape, 2)}.`,
    reading: `How often each of the ${tailSize} largest losses was exceeded. The curve should follow the dots. A shape above 0 is a heavy tail.`,
    legend: [
      { label: 'Observed', color: COLORS.blue, mark: 'dot' },
      { label: 'Generalised Pareto', color: COLORS.red },
    ],
    layout: 'half',
    plots: ({ tip }) => [
      {
        x: { label: 'Residual loss (standard deviations)' },
        y: {
          label: 'Days with a larger loss (%)',
          type: 'log',
          ticks: [0.001, 0.01, 0.1, 1, 10].filter((tick) => tick >= (0.3 * share) / tailSize),
          tickFormat: '~g',
        },
        marks: [
          Plot.dot(points, { r: 2.2, fill: COLORS.blue, tip }),
          Plot.line(curve, { stroke: COLORS.red }),
        ],
      },
    ],
  };
}

function bandPlot(
  rows: ThresholdDiagnostic[],
  measure: 'meanExcess' | 'shape',
  chosen: number,
  tip: boolean,
): Plot.Markish[] {
  const edge =
    (sign: number) =>
    (row: ThresholdDiagnostic): number =>
      row[measure].estimate + sign * 1.96 * (row[measure].standardError ?? NaN);
  return [
    Plot.areaY(rows, { x: 'threshold', y1: edge(-1), y2: edge(1), fill: COLORS.blue, fillOpacity: 0.15 }),
    Plot.line(rows, {
      x: 'threshold',
      y: edge(0),
      stroke: COLORS.blue,
      tip,
      channels: { 'Tail size': 'tailSize' },
    }),
    Plot.ruleX([chosen], { stroke: COLORS.red, strokeDasharray: DASHES }),
  ];
}

export function thresholdFigures(rows: ThresholdDiagnostic[], { threshold }: PotFit): Figure[] {
  const x = { label: 'Threshold (standard deviations)' };
  const band = { label: '95% band', color: COLORS.blue, mark: 'area' } as const;
  const used = { label: 'Threshold used', color: COLORS.red, mark: 'dashed' } as const;
  // Hill's estimate explodes as the threshold nears zero.
  const hill = rows.flatMap((row) =>
    row.hill && row.hill.estimate < 1 ? [[row.threshold, row.hill.estimate]] : [],
  );
  const estimatesOf = (measure: 'meanExcess' | 'shape'): number[] => rows.map((row) => row[measure].estimate);
  return [
    {
      title: 'Mean excess',
      result: `Over these thresholds the mean excess ranges from ${rangeOf(estimatesOf('meanExcess'), 2)}.`,
      reading:
        'Beyond a good threshold the line is straight. It slopes up for a heavy tail and down for a bounded one.',
      legend: [band, used],
      layout: 'half',
      plots: ({ tip }) => [
        {
          x,
          y: { label: 'Mean excess (standard deviations)' },
          marks: bandPlot(rows, 'meanExcess', threshold, tip),
        },
      ],
    },
    {
      title: 'Stability of the tail shape',
      result: `Over these thresholds the shape ranges from ${rangeOf(estimatesOf('shape'), 2)}.`,
      reading:
        "Beyond a good threshold the shape stays level within its band. Hill's estimate assumes a heavy tail, so it runs high when the tail is light.",
      legend: [band, { label: 'Hill', color: COLORS.amber }, used],
      layout: 'half',
      plots: ({ tip }) => [
        {
          x,
          y: { label: 'Shape (no unit)' },
          marks: [
            zeroRule(),
            bandPlot(rows, 'shape', threshold, tip),
            Plot.line(hill, { stroke: COLORS.amber }),
          ],
        },
      ],
    },
  ];
}
