import type { Side } from '@tailrisk/core-stats';
import {
  checkAbove,
  checkChoice,
  checkInteger,
  checkLevel,
  checkSide,
  invalidArgument,
} from '@tailrisk/core-stats/checks';

/** Options for what a table does not state, or states unclearly. */
export interface LayoutOptions {
  /** The level of VaR columns that name none. Columns that name another level are left out. */
  level?: number;
  side?: Side;
  returnColumn?: string;
  varColumn?: string;
  esColumn?: string;
  /** Whether a positive P&L is a gain or a loss. By default the header decides. */
  returnSign?: 'gain' | 'loss';
  /** The sign with which the VaR column writes a loss. By default, the sign of most of its values. */
  varSign?: 'positive' | 'negative';
  /** What VaR and ES are multiplied by to be in the P&L's units. It replaces any units that the table names. */
  varScale?: number;
  /** The days that each VaR is for. Daily rows are gathered into periods that do not overlap. */
  horizon?: number;
  /** 1 if each VaR is for the next row's P&L, and 0 if for its own row's. */
  lag?: number;
}

export const LAYOUT_OPTIONS = [
  'level',
  'side',
  'returnColumn',
  'varColumn',
  'esColumn',
  'returnSign',
  'varSign',
  'varScale',
  'horizon',
  'lag',
] as const;

export function checkLayout(options: LayoutOptions): void {
  const { returnSign, varSign, varScale, lag } = options;
  for (const name of ['returnColumn', 'varColumn', 'esColumn'] as const)
    if (!['string', 'undefined'].includes(typeof options[name]))
      throw invalidArgument(name, 'text', options[name]);
  if (returnSign !== undefined) checkChoice(returnSign, 'returnSign', ['gain', 'loss']);
  if (varSign !== undefined) checkChoice(varSign, 'varSign', ['positive', 'negative']);
  if (varScale !== undefined) checkAbove(varScale, 'varScale');
  if (options.level !== undefined) checkLevel(options.level);
  if (options.horizon !== undefined) checkInteger(options.horizon, 'horizon', 1);
  checkSide(options.side);
  if (lag !== undefined) checkInteger(lag, 'lag', 0);
}
