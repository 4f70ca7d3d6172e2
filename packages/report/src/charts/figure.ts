import * as Plot from '@observablehq/plot';
import type { OwnUnits } from '@tailrisk/analysis';
import { formatTimes } from '@tailrisk/series';
import type { Column } from '../tables/table.js';

/** Okabe and Ito's colour-blind-safe hues. The stylesheet gives each a light and a dark value. */
export const COLORS = {
  blue: 'var(--blue)',
  red: 'var(--red)',
  green: 'var(--green)',
  amber: 'var(--amber)',
  purple: 'var(--purple)',
  grey: 'var(--grey)',
  ink: 'var(--ink)',
};

export interface Key {
  label: string;
  color: string;
  mark?: 'line' | 'dashed' | 'dot' | 'area';
}

export interface Canvas {
  width: number;
  /** Whether marks get tooltips, which need a live page. */
  tip: boolean;
}

/** Horizontal bars. They are HTML and not SVG, so that a name of any length or script can wrap beside its value. */
export interface Bars {
  /** What the values are, with their unit. */
  label: string;
  format: Column['format'];
  rows: { name: string; value: number; color: string }[];
}

/** A chart with its title, captions and legend. */
export type Figure = {
  title: string;
  /** A sentence on what the chart shows for this data, for a reader who cannot see the chart. */
  result: string;
  /** A caption on how to read the chart. */
  reading: string;
  legend?: Key[];
  /** `full` takes the whole row; `half` shares it; `panels` lays its plots out in a grid of small ones. */
  layout: 'full' | 'half' | 'panels';
} & ({ plots: (canvas: Canvas) => Plot.PlotOptions[] } | { bars: Bars });

export const DASHES = '5 4';

/** One line for each key of a legend, over the same x. */
export const curveMarks = (
  x: Float64Array | number[],
  curves: (Key & { values: Float64Array })[],
): Plot.Markish[] =>
  curves.map(({ values, color, mark }) =>
    Plot.line(x, { x, y: values, stroke: color, strokeDasharray: mark === 'dashed' ? DASHES : undefined }),
  );

export const zeroRule = (): Plot.Markish => Plot.ruleY([0], { stroke: COLORS.grey });

const SUFFIXES = ['', 'k', 'M', 'bn'];

/** Formats a tick label, such as 1.5M, so that a value of any size fits the margin. */
export function shortTick(value: number): string {
  const size = Math.abs(value);
  const thousands = size < 1 ? 0 : Math.floor(Math.log10(size) / 3);
  const text =
    thousands >= SUFFIXES.length || (size > 0 && size < 0.001)
      ? Number(value.toPrecision(6)).toExponential().replace('+', '')
      : String(Number((value / 1000 ** thousands).toPrecision(6))) + SUFFIXES[thousands];
  return text.replaceAll('-', '−');
}

/** The tick format for an axis in a series' own units, whose values may be of any size. Empty for percent. */
export const ticksFor = ({ input }: OwnUnits): Plot.ScaleOptions => (input ? { tickFormat: shortTick } : {});

/** The horizontal position of row i, and its axis: dates if there are any, else the row number. */
export function timeAxis(
  times: Float64Array | null,
  width: number,
): { at: (i: number) => Date | number; axis: Plot.ScaleOptions; label: string } {
  const ticks = Math.max(3, Math.floor(width / 100));
  if (!times) return { at: (i) => i + 1, axis: { label: 'Day', ticks }, label: 'Day' };
  return { at: (i) => new Date(times[i]), axis: { type: 'utc', label: 'Date', ticks }, label: 'Date' };
}

/** Names row i for use in a sentence: its date, or else "day 12". */
export const nameRow = (times: Float64Array | null, i: number): string =>
  times ? formatTimes([times[i]])[0] : `day ${i + 1}`;
