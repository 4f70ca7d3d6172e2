import type { Subject } from '@tailrisk/analysis';
import type { DynamicMeasure, DynamicRiskProfile } from '@tailrisk/entropy';
import type { GarchFit } from '@tailrisk/garch';
import { maxIndex } from 'd3-array';
import { DYNAMIC_LABELS } from '../tables/model-tables.js';
import { unitsOf } from '../wording/units.js';
import { COLORS, type Figure, nameRow, ticksFor, timeAxis } from './figure.js';
import { line, type Path } from './line.js';

export function volatilityFigure(subject: Subject, { volatility }: GarchFit): Figure {
  const path = {
    values: volatility,
    first: subject.returns.length - volatility.length,
    label: `Daily volatility (${unitsOf(subject).name})`,
    color: COLORS.blue,
  };
  const [{ write }, peak] = [unitsOf(subject), maxIndex(volatility)];
  return {
    title: 'Conditional volatility',
    result: `It ends at ${write(volatility[volatility.length - 1])}. Its peak was ${write(volatility[peak])}, on ${nameRow(subject.times, path.first + peak)}.`,
    reading:
      'The size of a typical move on each day, as the GARCH model saw it the evening before. Peaks mark crises, and fade slowly.',
    layout: 'full',
    plots: (canvas) => [
      {
        height: 240,
        x: timeAxis(subject.times, canvas.width).axis,
        y: { label: path.label, zero: true, ...ticksFor(subject) },
        marks: [line(subject, path, canvas)],
      },
    ],
  };
}

const PATHS = { levels: 'Level', changes: 'Running total' };

export function dynamicsFigure(subject: Subject, profile: DynamicRiskProfile): Figure {
  const first = profile.ends[0];
  const { input, isIndex } = subject;
  const { name } = unitsOf(subject);
  const pathOf = (measure: DynamicMeasure, units: string, color: string): Path => {
    return { values: profile[measure].values, first, label: `${DYNAMIC_LABELS[measure]} (${units})`, color };
  };
  const paths: Path[] = [
    {
      values: subject.prices,
      first: 0,
      label: isIndex ? 'Index (start = 100)' : `${input ? PATHS[input] : 'Price'} (the file's units)`,
      color: COLORS.ink,
    },
    pathOf('variance', input ? `${name}, squared` : '%²', COLORS.blue),
    pathOf('variationalMean', name, COLORS.green),
    pathOf('entropy', 'nats', COLORS.amber),
    pathOf('approximateEntropy', 'nats', COLORS.purple),
  ];
  const peaks = (['variance', 'variationalMean', 'entropy', 'approximateEntropy'] as const).flatMap(
    (measure) => {
      const peak = maxIndex(profile[measure].values);
      return peak < 0
        ? []
        : `${DYNAMIC_LABELS[measure].toLowerCase()} on ${nameRow(subject.times, first + peak)}`;
    },
  );
  return {
    title: `Four measures on a moving window of ${first + 1} days`,
    result: `The peaks: ${peaks.join('; ')}.`,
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
          y: { label: path.label, ticks: 3, ...ticksFor(subject) },
          marks: [line(subject, path, canvas)],
        };
      });
    },
  };
}
