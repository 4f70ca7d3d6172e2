import * as Plot from '@observablehq/plot';
import type { AssetsAnalysis, PortfolioAnalysis } from '@tailrisk/analysis';
import type { VarProfile } from '@tailrisk/portfolio';
import { copulaName } from '../tables/portfolio-tables.js';
import { formatLevel } from '../tables/table.js';
import { COLORS, curveMarks, type Figure } from './figure.js';

const MAX_PAIRS = 4;
const ORDINARY_DOTS = 6000;

/** Thousands of dots as one path of zero-length strokes, which is a fifth the size of as many circles. */
function cloud(points: number[][], stroke: string): Plot.Markish {
  return Plot.line(
    points.flatMap((point) => [point, [NaN, NaN]]),
    { stroke, strokeWidth: points.length > 1000 ? 1.7 : 3, strokeLinecap: 'round' },
  );
}

export function dependenceFigure({ pairs, uniforms }: PortfolioAnalysis, names: string[]): Figure {
  const every = Math.ceil(uniforms[0].length / ORDINARY_DOTS);
  const which =
    pairs.length > MAX_PAIRS ? ` These are the ${MAX_PAIRS} most dependent of ${pairs.length} pairs.` : '';
  const thinned = every > 1 ? ` One ordinary day in ${every} is drawn, and every highlighted one.` : '';
  return {
    title: 'Dependence between the assets',
    reading: `Each dot is a day, placed by its rank in both assets. A crowded lower left corner means that they crash together.${which}${thinned}`,
    legend: [{ label: 'Both in their worst or best 5%', color: COLORS.red, mark: 'dot' }],
    layout: 'panels',
    plots: ({ tip }) =>
      pairs.slice(0, MAX_PAIRS).map(({ first, second, kendallTau }) => {
        const days = Array.from(uniforms[first], (u, t) => [100 * u, 100 * uniforms[second][t]]);
        const isExtreme = (day: number[]): boolean => day.every((rank) => Math.abs(rank - 50) > 45);
        const axis = (j: number): Plot.ScaleOptions => ({
          label: `${names[j].slice(0, 24)} (percentile)`,
          domain: [0, 100],
          ticks: 4,
          grid: false,
        });
        return {
          height: 280,
          x: axis(first),
          y: axis(second),
          marks: [
            Plot.frame({ stroke: COLORS.grey, strokeOpacity: 0.4 }),
            cloud(
              days.filter((day, t) => t % every === 0 && !isExtreme(day)),
              COLORS.blue,
            ),
            cloud(days.filter(isExtreme), COLORS.red),
            tip ? Plot.tip(days, Plot.pointer({ x: '0', y: '1' })) : null,
            Plot.text([`Kendall's tau ${kendallTau.toFixed(2)}`], { frameAnchor: 'top-right', dy: -14 }),
          ],
        };
      }),
  };
}

export function varProfileFigure({ levels, historical, copulas }: VarProfile): Figure {
  const palette = [COLORS.blue, COLORS.red, COLORS.green, COLORS.amber, COLORS.purple];
  const curves = [
    { label: 'historical', color: COLORS.ink, values: historical, mark: 'dashed' as const },
    ...copulas.map((copula, i) => ({
      label: copulaName(copula),
      color: palette[i % palette.length],
      values: copula.valueAtRisk,
      mark: 'line' as const,
    })),
  ];
  const x = levels.map((level) => 100 * level);
  const points = curves.flatMap(({ label, values }) => x.map((at, i) => ({ at, value: values[i], label })));
  return {
    title: 'VaR by copula family',
    reading:
      'The same margins under each family, beside the historical VaR. The gaps between the lines are what the choice of copula is worth.',
    legend: curves,
    layout: 'half',
    plots: ({ tip }) => [
      {
        x: { label: 'Confidence level (%)', ticks: 6 },
        y: { label: 'VaR (%)' },
        marks: [
          ...curveMarks(x, curves),
          tip ? Plot.tip(points, Plot.pointer({ x: 'at', y: 'value', channels: { Copula: 'label' } })) : null,
        ],
      },
    ],
  };
}

type MeanAndShortfall = AssetsAnalysis['frontier']['held'];

const LABEL_PLACES: Plot.TextOptions[] = [
  { dy: -11 },
  { dx: 8, textAnchor: 'start' },
  { dy: 12 },
  { dx: -8, textAnchor: 'end' },
];

/** Each name above its point, or on another side of it where a neighbour's name is already there. */
function assetLabels(assets: (MeanAndShortfall & { name: string })[]): Plot.Markish {
  const span = (key: keyof MeanAndShortfall): number =>
    Math.max(...assets.map((asset) => asset[key])) - Math.min(...assets.map((asset) => asset[key]));
  const isClose = (a: MeanAndShortfall, b: MeanAndShortfall): boolean =>
    Math.abs(a.expectedShortfall - b.expectedShortfall) < 0.15 * span('expectedShortfall') &&
    Math.abs(a.meanReturn - b.meanReturn) < 0.1 * span('meanReturn');
  const fromTop = assets.toSorted((a, b) => b.meanReturn - a.meanReturn);
  return fromTop.map((asset, i) => {
    const crowding = fromTop.slice(0, i).filter((other) => isClose(asset, other)).length;
    const place = LABEL_PLACES[crowding % LABEL_PLACES.length];
    return Plot.text([asset], { x: 'expectedShortfall', y: 'meanReturn', text: 'name', ...place });
  });
}

export function frontierFigure(
  { level, points, held, assets }: AssetsAnalysis['frontier'],
  names: string[],
): Figure {
  const position = { x: 'expectedShortfall', y: 'meanReturn' };
  const singles = assets.map((asset, j) => ({ ...asset, name: names[j].slice(0, 16) }));
  return {
    title: 'The mean-CVaR frontier',
    reading:
      'The least ES that a long-only mix had for each mean return, with hindsight. Past means are a poor guide to future ones.',
    legend: [
      { label: 'Frontier', color: COLORS.blue },
      { label: 'This portfolio', color: COLORS.red, mark: 'dot' },
      { label: 'Single assets', color: COLORS.grey, mark: 'dot' },
    ],
    layout: 'half',
    plots: ({ tip }) => [
      {
        marginLeft: 56,
        inset: 20,
        x: { label: `ES at ${formatLevel(level)} (%)`, ticks: 5 },
        y: { label: 'Mean daily return (%)', ticks: 6 },
        marks: [
          Plot.line(points, { ...position, stroke: COLORS.blue, strokeWidth: 2, marker: 'dot', tip }),
          Plot.dot(singles, { ...position, r: 4, fill: COLORS.grey }),
          singles.length <= 12 ? assetLabels(singles) : null,
          Plot.dot([held], { ...position, r: 6, symbol: 'diamond', fill: COLORS.red }),
        ],
      },
    ],
  };
}
