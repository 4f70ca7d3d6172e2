// How figures are written: in percent, or in the own units of levels and changes.
import type { OwnUnits } from '@tailrisk/analysis';
import { type Column, formatCell } from '../tables/table.js';
import { percent } from './figures.js';

export interface Units {
  /** What a day's move is called, in the plural. */
  moves: string;
  /** The same on an axis. */
  move: string;
  /** For an axis, in brackets. */
  name: string;
  /** A figure in a sentence. */
  write: (value: number) => string;
  /** The format of a figure that has so many decimals in percent. */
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
