import * as Plot from '@observablehq/plot';
import type { Subject } from '@tailrisk/analysis';
import type { RollingForecast } from '@tailrisk/backtest';
import type { DynamicRiskProfile } from '@tailrisk/entropy';
import type { GarchFit } from '@tailrisk/garch';
import { formatLevel } from '../tables/table.js';
import { type Canvas, COLORS, type Figure, timeAxis } from './figure.js';
import { thinLine } from './thin.js';

interface Path {
  values: Float64Array;
  /** The subject's row of `values[0]`. */
  first: number;
  label: string;
  color: string;
  keep?: number[];
}

function line(
  { times }: Subject,
  { values, first, label, color, keep }: Path,
  { width, tip }: Canvas,
  options: Plot.LineOptions = {},
): Plot.Markish {
  const time = timeAxis(times, width);
  // Rows are objects, because Plot shows a bare number as its own tooltip.
  const rows = thinLine(values, width, keep).map((i) => ({
    x: time.at(first + i),
    y: Number.isFinite(values[i]) ? values[i] : NaN,
  }));
  return Plot.line(rows, {
    x: { value: 'x', label: time.label },
    y: { value: 'y', label },
    stroke: color,
    strokeWidth: 1.25,
    tip: tip && 'x',
    ...options,
  });
}

export function breachFigure(
  subject: Subject,
  { method, level, side, valueAtRisk }: RollingForecast,
): Figure {
  const first = subject.returns.length - valueAtRisk.length;
  const returns = subject.returns.subarray(first);
  const sign = side === 'long' ? -1 : 1;
  const limit = valueAtRisk.map((value) => sign * value);
  const breaches = [...returns.keys()].filter((i) => sign * returns[i] > valueAtRisk[i]);
  return {
    title: `Returns and the ${formatLevel(level)} VaR of ${method}`,
    reading: `Each dot is a day that lost more than forecast. A sound method has about ${formatLevel(1 - level)} of days as dots, spread evenly in time.`,
    legend: [
      { label: 'Daily return', color: COLORS.grey },
      { label: 'VaR forecast', color: COLORS.blue },
      { label: `Breach (${breaches.length})`, color: COLORS.red, mark: 'dot' },
    ],
    layout: 'full',
    plots(canvas) {
      const time = timeAxis(subject.times, canvas.width);
      const x = (i: number): Date | number => time.at(first + i);
      const y = (i: number): number => returns[i];
      const quiet = { ...canvas, tip: false };
      const marks = [
        line(
          subject,
          { values: returns, first, label: 'Return', color: COLORS.grey, keep: breaches },
          quiet,
          { strokeWidth: 0.7 },
        ),
        line(subject, { values: limit, first, label: 'VaR', color: COLORS.blue, keep: breaches }, quiet),
        Plot.dot(breaches, {
          x,
          y,
          r: 3,
          fill: COLORS.red,
          stroke: 'var(--card)',
          strokeWidth: 0.75,
          className: 'breaches',
        }),
        canvas.tip
          ? Plot.tip(
              thinLine(returns, canvas.width, breaches).map((i) => ({
                x: x(i),
                y: y(i),
                limit: valueAtRisk[i],
              })),
              Plot.pointer({
                x: { value: 'x', label: time.label },
                y: 'y',
                channels: { 'VaR (%)': 'limit' },
              }),
            )
          : null,
      ];
      return [{ height: 340, x: time.axis, y: { label: 'Log return (%)' }, marks }];
    },
  };
}

export function volatilityFigure(subject: Subject, { volatility }: GarchFit): Figure {
  const path = {
    values: volatility,
    first: subject.returns.length - volatility.length,
    label: 'Daily volatility (%)',
    color: COLORS.blue,
  };
  return {
    title: 'Conditional volatility',
    reading:
      'The size of a typical move on each day, as the GARCH model saw it the evening before. Peaks mark crises, and fade slowly.',
    layout: 'full',
    plots: (canvas) => [
      {
        height: 240,
        x: timeAxis(subject.times, canvas.width).axis,
        y: { label: path.label, zero: true },
        marks: [line(subject, path, canvas)],
      },
    ],
  };
}

export function dynamicsFigure(subject: Subject, profile: DynamicRiskProfile): Figure {
  const first = profile.ends[0];
  const paths: Path[] = [
    {
      values: subject.prices,
      first: 0,
      label: subject.isIndex ? 'Index (start = 100)' : "Price (the file's units)",
      color: COLORS.ink,
    },
    { values: profile.variance.values, first, label: 'Variance (%²)', color: COLORS.blue },
    { values: profile.variationalMean.values, first, label: 'Variational mean (%)', color: COLORS.green },
    { values: profile.entropy.values, first, label: 'Spacing entropy (nats)', color: COLORS.amber },
    {
      values: profile.approximateEntropy.values,
      first,
      label: 'Approximate entropy (nats)',
      color: COLORS.purple,
    },
  ];
  return {
    title: `Four measures on a moving window of ${first + 1} days`,
    reading:
      'The first three rise with the size of moves; approximate entropy rises with their irregularity. ' +
      'Its rise has been proposed as a crash warning, and nothing here shows that it is one.',
    layout: 'full',
    plots(canvas) {
      const time = timeAxis(subject.times, canvas.width);
      const domain = [time.at(0), time.at(subject.returns.length - 1)];
      return paths.map((path, i) => {
        const isLast = i === paths.length - 1;
        const x = { ...time.axis, domain, grid: true, axis: isLast ? ('bottom' as const) : null };
        return {
          height: isLast ? 150 : 120,
          marginLeft: 56,
          marginBottom: isLast ? 42 : 10,
          x,
          y: { label: path.label, ticks: 3 },
          marks: [line(subject, path, canvas)],
        };
      });
    },
  };
}
