import * as Plot from '@observablehq/plot';
import type { AssetsAnalysis, PortfolioAnalysis } from '@tailrisk/analysis';
import type { VarProfile } from '@tailrisk/portfolio';
import { copulaName } from '../tables/portfolio-tables.js';
import { formatCell, formatLevel } from '../tables/table.js';
import { percent } from '../wording/figures.js';
import { COLORS, curveMarks, type Figure } from './figure.js';
import { shortenNames } from './labels.js';

const MAX_PAIRS = 4;
const ORDINARY_DOTS = 6000;

/** Draws thousands of dots as one path of zero-length strokes, whose markup is a fifth the size of as many circles. */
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
  const [labels, shown] = [shortenNames(names, 24), pairs.slice(0, MAX_PAIRS)];
  return {
    title: 'Dependence between the assets',
    result: `Kendall's tau is ${formatCell(shown[0].kendallTau, 2)} for ${names[shown[0].first]} and ${names[shown[0].second]}${pairs.length > 1 ? ', the most dependent pair' : ''}.`,
    reading: `Each dot is a day, placed by its rank in both assets. A crowded lower left corner means that they crash together.${which}${thinned}`,
    legend: [{ label: 'Both in their worst or best 5%', color: COLORS.red, mark: 'dot' }],
    layout: 'panels',
    plots: ({ tip }) =>
      shown.map(({ first, second, kendallTau }) => {
        const days = Array.from(uniforms[first], (u, t) => [100 * u, 100 * uniforms[second][t]]);
        const isExtreme = (day: number[]): boolean => day.every((rank) => Math.abs(rank - 50) > 45);
        const axis = (j: number): Plot.ScaleOptions => ({
          label: `${labels[j]} (percentile)`,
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
  const last = levels.length - 1;
  return {
    title: 'VaR by copula family',
    result: `At ${formatLevel(levels[last])} the VaR is ${curves.map(({ label, values }) => `${percent(values[last])} by ${label}`).join(', ')}.`,
    reading:
      'The same margins under each family, beside the historical VaR. The gaps between the lines show how much the choice of copula matters.',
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

/**
 * In pixels: the width of a letter, the height of a line of text, and the height between the
 * frontier chart's insets.
 */
const [LETTER, LINE, INNER_HEIGHT] = [7, 13, 170];

/**
 * Puts each name above its point, or else below it. A name is omitted if other names take both places. Text runs
 * from the point towards the middle of the chart.
 */
function assetLabels(
  assets: (MeanAndShortfall & { name: string })[],
  all: MeanAndShortfall[],
  width: number,
): Plot.Markish {
  const along = (asset: MeanAndShortfall, key: keyof MeanAndShortfall): number => {
    const values = all.map((each) => each[key]);
    return (asset[key] - Math.min(...values)) / (Math.max(...values) - Math.min(...values));
  };
  const taken: { left: number; right: number; y: number }[] = [];
  return assets.map((asset) => {
    const [x, size] = [width * along(asset, 'expectedShortfall'), LETTER * asset.name.length];
    const left = x < width / 2 ? x : x - size;
    const boxAt = (dy: number) => ({
      left,
      right: left + size,
      y: dy - INNER_HEIGHT * along(asset, 'meanReturn'),
    });
    const dy = [-12, 12].find((each) =>
      taken.every(
        (other) =>
          other.left > left + size || other.right < left || Math.abs(other.y - boxAt(each).y) >= LINE,
      ),
    );
    if (dy === undefined) return null;
    taken.push(boxAt(dy));
    return Plot.text([asset], {
      x: 'expectedShortfall',
      y: 'meanReturn',
      text: 'name',
      dy,
      textAnchor: left === x ? 'start' : 'end',
    });
  });
}

export function frontierFigure(
  { level, points, held, assets }: AssetsAnalysis['frontier'],
  names: string[],
): Figure {
  const position = { x: 'expectedShortfall', y: 'meanReturn' };
  const singles = shortenNames(names, 20).map((name, j) => ({ ...assets[j], name }));
  const describe = ({ expectedShortfall, meanReturn }: MeanAndShortfall): string =>
    `an ES of ${percent(expectedShortfall)} for a mean of ${formatCell(meanReturn, 3)}% a day`;
  return {
    title: 'The mean-CVaR frontier',
    result: `This portfolio has ${describe(held)}. The safest mix had ${describe(points[0])}.`,
    reading:
      'The least ES that a long-only mix had for each mean return, with hindsight. Past means are a poor guide to future ones.',
    legend: [
      { label: 'Frontier', color: COLORS.blue },
      { label: 'This portfolio', color: COLORS.red, mark: 'dot' },
      { label: 'Single assets', color: COLORS.grey, mark: 'dot' },
    ],
    layout: 'half',
    plots: ({ tip, width }) => [
      {
        marginLeft: 56,
        inset: 20,
        x: { label: `ES at ${formatLevel(level)} (%)`, ticks: 5 },
        y: { label: 'Mean daily return (%)', ticks: 6 },
        marks: [
          Plot.line(points, { ...position, stroke: COLORS.blue, strokeWidth: 2, marker: 'dot', tip }),
          Plot.dot(singles, { ...position, r: 4, fill: COLORS.grey }),
          singles.length <= width / 70
            ? assetLabels(singles, [...assets, ...points, held], width - 112)
            : null,
          Plot.dot([held], { ...position, r: 6, symbol: 'diamond', fill: COLORS.red }),
        ],
      },
    ],
  };
}
