import * as Plot from '@observablehq/plot';
import type { Description, FittedLaw, OwnUnits } from '@tailrisk/analysis';
import type { Side } from '@tailrisk/core-stats';
import { valueAtRisk } from '@tailrisk/risk-measures';
import { skewT } from '@tailrisk/skewed-dists';
import { createLaw } from '@tailrisk/skewed-dists/internal';
import { bin, range } from 'd3-array';
import { SKEWNESS_LABELS } from '../tables/description-tables.js';
import { formatLevel } from '../tables/table.js';
import { rangeOf } from '../wording/figures.js';
import { unitsOf } from '../wording/units.js';
import { COLORS, curveMarks, DASHES, type Figure, type Key, ticksFor } from './figure.js';

function histogram(
  returns: Float64Array,
  low: number,
  high: number,
): { from: number; to: number; density: number }[] {
  const count = Math.max(10, Math.min(160, Math.round(2 * Math.sqrt(returns.length))));
  const width = (high - low) / count;
  const edges = range(1, count).map((i) => low + i * width);
  return bin()
    .domain([low, high])
    .thresholds(edges)(returns)
    .filter(({ length }) => length > 0)
    .map(({ x0 = low, x1 = high, length }) => ({
      from: x0,
      to: x1,
      density: length / (returns.length * width),
    }));
}

export function histogramFigure(
  returns: Float64Array,
  description: Description,
  density: { x: Float64Array; values: Float64Array },
): Figure {
  const { statistics, laws, input } = description;
  const units = unitsOf(description);
  const { x } = density;
  const bins = histogram(returns, statistics.minimum, statistics.maximum);
  const fitted = (dist: 'normal' | 'skew-t', key: Key): (Key & { values: Float64Array })[] =>
    laws
      .filter((law) => law.dist === dist)
      .map(({ params }) => {
        const law = createLaw(dist, params, params.mean, params.sd);
        return { ...key, values: x.map((value) => law.pdf(value)) };
      });
  const curves = [
    { label: 'Kernel density', color: COLORS.green, values: density.values, mark: 'line' },
    ...fitted('normal', { label: 'Normal', color: COLORS.red, mark: 'dashed' }),
    ...fitted('skew-t', { label: 'Skewed t', color: COLORS.blue }),
  ] satisfies (Key & { values: Float64Array })[];
  const top = 1.15 * Math.max(...bins.map((bin) => bin.density));
  return {
    title: `The ${units.moves} and their fitted laws`,
    result:
      `They range from ${units.write(statistics.minimum)} to ${units.write(statistics.maximum)}.` +
      (laws.length > 0 ? ` The ${laws[0].dist} law fits best, by its AIC.` : ''),
    reading:
      'The vertical scale is a square root, so that rare days show. Bars far out, where the normal curve has vanished, are the risk that it misses.',
    legend: [{ label: 'Observed', color: COLORS.grey, mark: 'area' }, ...curves],
    layout: 'full',
    plots: ({ tip }) => [
      {
        x: { label: `${units.move} (${units.name})`, ...ticksFor(description) },
        y: {
          label: `Density (per ${input ? 'unit' : 'percentage point'})`,
          ...ticksFor(description),
          type: 'sqrt',
          domain: [0, top],
          clamp: true,
          ticks: 5,
        },
        marks: [
          Plot.rectY(bins, {
            x1: 'from',
            x2: 'to',
            y2: 'density',
            y1: 0,
            fill: COLORS.grey,
            fillOpacity: 0.55,
            tip,
          }),
          ...curveMarks(x, curves),
        ],
      },
    ],
  };
}

export function skewnessFigure({ skewness }: Description): Figure {
  const rows = (Object.keys(skewness) as (keyof typeof skewness)[]).flatMap((key) => {
    const value = skewness[key];
    return value === null
      ? []
      : [{ name: SKEWNESS_LABELS[key], value, color: value < 0 ? COLORS.red : COLORS.blue }];
  });
  const values = rows.map(({ value }) => value);
  return {
    title: 'Measures of skewness',
    result: `${values.filter((value) => value < 0).length} of the ${rows.length} measures are below zero; they range from ${rangeOf(values, 3)}.`,
    reading:
      'Below zero, the falls stretch further than the rises. The third moment follows a few extreme days; Bowley and the medcouple ignore them.',
    layout: 'half',
    bars: { rows, label: 'Skewness (no unit)', format: 3 },
  };
}

export function skewSensitivityFigure({ params }: FittedLaw, level: number, own: OwnUnits): Figure {
  const { mean, sd, nu = NaN, xi = NaN } = params;
  const skews = Array.from({ length: 61 }, (_, i) => 0.5 * 10 ** (i / 60));
  const riskAt = (skew: number, side: Side): number =>
    valueAtRisk(skewT({ mean, sd, nu, xi: skew }), { level, side });
  const curve = (side: Side): number[][] => skews.map((each) => [each, riskAt(each, side)]);
  const { write } = unitsOf(own);
  return {
    title: `${formatLevel(level)} VaR against the skew parameter`,
    result: `At this series' skew of ${xi.toFixed(3)}, the VaR is ${write(riskAt(xi, 'long'))} long and ${write(riskAt(xi, 'short'))} short.`,
    reading:
      'The fitted skewed t, with only its skew changed. At 1 it is symmetric. Skew moves risk from one side to the other.',
    legend: [
      { label: 'Long', color: COLORS.blue },
      { label: 'Short', color: COLORS.amber, mark: 'dashed' },
      { label: 'Fitted skew', color: COLORS.grey },
    ],
    layout: 'half',
    plots: ({ tip }) => [
      {
        x: {
          label: 'Skew parameter xi (log scale)',
          type: 'log',
          ticks: [0.5, 1, 2, 3, 5],
          tickFormat: '~g',
        },
        y: { label: `VaR (${unitsOf(own).name})`, ...ticksFor(own), zero: true },
        marks: [
          Plot.ruleX([xi], { stroke: COLORS.grey }),
          Plot.line(curve('long'), { stroke: COLORS.blue, tip }),
          Plot.line(curve('short'), { stroke: COLORS.amber, strokeDasharray: DASHES, tip }),
        ],
      },
    ],
  };
}

export function measuresFigure(description: Description, level: number, side: Side): Figure {
  const units = unitsOf(description);
  const rows = description.measures
    .filter((row) => (row.level ?? level) === level)
    .map((row) => ({
      name: row.measure,
      value: row[side],
      color: row.isCoherent ? COLORS.blue : COLORS.amber,
    }))
    .sort((a, b) => b.value - a.value);
  const at = (i: number): string => `${units.write(rows[i].value)} (${rows[i].name})`;
  return {
    title: 'Risk measures side by side',
    result: `They range from ${at(rows.length - 1)} to ${at(0)}.`,
    reading: `Each is the capital that a ${side} position needs on a typical day, at ${formatLevel(level)} where it has a level. A coherent one never penalises diversifying.`,
    legend: [
      { label: 'Coherent', color: COLORS.blue, mark: 'dot' },
      { label: 'Not coherent', color: COLORS.amber, mark: 'dot' },
    ],
    layout: 'half',
    bars: { rows, label: `Risk (${units.name})`, format: units.format(2) },
  };
}
