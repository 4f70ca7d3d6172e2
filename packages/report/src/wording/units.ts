// How figures are written: in percent, or in the own units of levels and changes.
import type { OwnUnits } from '@tailrisk/analysis';
import { type Column, formatCell } from '../tables/table.js';
import { percent } from './figures.js';

export interface Units {
  /** The name of the daily moves in a sentence, in the plural. */
  moves: string;
  /** The name of one move, as an axis label. */
  move: string;
  /** The name of the unit, shown in brackets on an axis. */
  name: string;
  /** Writes a figure for use in a sentence. */
  write: (value: number) => string;
  /** The format of a figure. `decimals` applies only if the figure is in percent. */
  format: (decimals: number) => Column['format'];
  /** A column's label and format. */
  column: (label: string, decimals: number) => [string, Column['format']];
}

const PERCENT: Units = {
  moves: 'returns',
  move: 'Log return',
  name: '%',
  write: percent,
  format: (decimals) => decimals,
  column: (label, decimals) => [`${label} %`, decimals],
};

const OWN: Units = {
  moves: 'changes',
  move: 'Change',
  name: "the file's units",
  write: (value) => formatCell(value, 'amount'),
  format: () => 'amount',
  column: (label) => [label, 'amount'],
};

export const unitsOf = ({ input }: OwnUnits): Units => (input ? OWN : PERCENT);
