import * as Plot from '@observablehq/plot';
import type { OwnUnits } from '@tailrisk/analysis';
import { type Column, formatCell } from '../tables/table.js';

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

/** A chart with what a reader needs beside it. */
export interface Figure {
  title: string;
  /** A sentence on how to read it. */
  reading: string;
  legend?: Key[];
  /** `full` takes the whole row; `half` shares it; `panels` lays its plots out in a grid of small ones. */
  layout: 'full' | 'half' | 'panels';
  plots: (canvas: Canvas) => Plot.PlotOptions[];
}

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

/** A tick that fits the margin at any size. */
export function shortTick(value: number): string {
  const size = Math.abs(value);
  const thousands = size < 1 ? 0 : Math.floor(Math.log10(size) / 3);
  const text =
    thousands >= SUFFIXES.length || (size > 0 && size < 0.001)
      ? Number(value.toPrecision(6)).toExponential().replace('+', '')
      : String(Number((value / 1000 ** thousands).toPrecision(6))) + SUFFIXES[thousands];
  return text.replaceAll('-', '−');
}

/** The ticks of an axis in a series' own units, which may be of any size. */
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

/** Horizontal bars with their values written beside them. Rows are keyed by position, as names may repeat. */
export function barPlot(
  rows: { name: string; value: number; color: string }[],
  label: string,
  digits: Column['format'],
  { tip }: Canvas,
): Plot.PlotOptions {
  const shorten = (name: string): string => (name.length > 25 ? `${name.slice(0, 24)}…` : name);
  const y = (_: unknown, i: number): number => i;
  return {
    height: Math.max(26 * rows.length, Math.min(250, 44 * rows.length)) + 50,
    marginTop: 6,
    marginLeft: 16 + 6.2 * Math.max(...rows.map(({ name }) => shorten(name).length)),
    marginRight: 12 + 6.4 * Math.max(5, ...rows.map(({ value }) => formatCell(value, digits).length)),
    x: {
      label,
      grid: true,
      ticks: 4,
      ...(rows.some(({ value }) => Math.abs(value) >= 1000) && { tickFormat: '~s' }),
      ...(digits === 'amount' && { tickFormat: shortTick }),
    },
    y: {
      label: null,
      type: 'band',
      tickSize: 0,
      grid: false,
      tickFormat: (i: number) => shorten(rows[i].name),
    },
    color: { type: 'identity' },
    marks: [
      Plot.barX(rows, {
        x: 'value',
        y,
        fill: 'color',
        title: ({ name, value }: (typeof rows)[number]) => `${name}: ${formatCell(value, digits)}`,
        tip,
      }),
      Plot.ruleX([0], { stroke: COLORS.grey }),
      Plot.text(rows, {
        x: ({ value }: (typeof rows)[number]) => Math.max(0, value),
        y,
        text: ({ value }: (typeof rows)[number]) => formatCell(value, digits),
        dx: 5,
        textAnchor: 'start',
      }),
    ],
  };
}
