// Reads the series in a grid of cells, whatever file format the grid came from.
import { RiskError } from '@tailrisk/core-stats';
import { noticesOf, warn } from '@tailrisk/core-stats/checks';
import { assemble } from './assemble.js';
import type { Settings } from './options.js';
import { findSources } from './sources.js';
import type { Grid } from './table/grid.js';
import { reword, rewordError } from './table/row-numbers.js';
import type { SeriesReading } from './types.js';

export interface SeriesFailure {
  name: string;
  error: RiskError;
}

function rewordReading(reading: SeriesReading, grid: Grid): SeriesReading {
  const notices = noticesOf(reading).map((each) => ({ ...each, message: reword(each.message, grid) }));
  return { ...reading, notes: reading.notes.map((note) => reword(note, grid)), ...warn(notices) };
}

export function readOne(grid: Grid, settings: Settings, notes: string[]): SeriesReading {
  const { table, sources } = findSources(grid, settings, notes, 'one');
  return rewordReading(assemble(sources[0], table, settings), grid);
}

export function readAll(grid: Grid, settings: Settings, notes: string[]): (SeriesReading | SeriesFailure)[] {
  const { table, sources } = findSources(grid, settings, notes, 'all');
  return sources.map((source) => {
    try {
      return rewordReading(assemble(source, table, settings), grid);
    } catch (error) {
      if (error instanceof RiskError) return { name: source.name, error: rewordError(error, grid) };
      throw error;
    }
  });
}
