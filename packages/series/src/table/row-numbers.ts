// JSON and Parquet files have no lines, so messages about them say "row" in place of "line".
import { RiskError } from '@tailrisk/core-stats';
import type { Grid } from './grid.js';

/** Replaces "line 5" with "row 5". Quoted text comes from the file and is left alone. */
export function reword(text: string, { countsRows }: Grid): string {
  if (!countsRows) return text;
  return text.replace(/"(?:[^"\\]|\\.)*"|\b([Ll])ine(?=s? \d)/g, (match, initial?: string) =>
    initial === undefined ? match : initial === 'L' ? 'Row' : 'row',
  );
}

export function rewordError<Thrown>(error: Thrown, grid: Grid): Thrown {
  if (!(error instanceof RiskError) || !grid.countsRows) return error;
  return Object.assign(error, { message: reword(error.message, grid), problem: reword(error.problem, grid) });
}
