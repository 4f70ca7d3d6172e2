// A yield, a spread or a P&L has no price, and so no returns. Such a series is analysed by its
// changes, in its own units.
import { checkAbove, checkChoice, refusal } from '@tailrisk/core-stats/checks';
import type { ChangeInput } from '@tailrisk/series';

export interface OwnUnits {
  /** Present if the figures are in the series' own units and not in percent. `toReturns` sets this field. */
  input?: ChangeInput;
}

export interface StatedUnits extends OwnUnits {
  /** The units of returns and risk figures: `own` if the input is levels or changes. */
  units: 'percent' | 'own';
}

export const stateUnits = (input: ChangeInput | undefined): StatedUnits =>
  input ? { units: 'own', input } : { units: 'percent' };

export const checkInput = (input: ChangeInput | undefined): ChangeInput | undefined =>
  input === undefined ? undefined : checkChoice(input, 'input', ['levels', 'changes'] as const);

/** Checks a position's value. If the input is levels, the value is the money that a move of 1 is worth. */
export function checkPositionValue(value: number, input: string | undefined): number {
  if (input === 'changes')
    throw refusal(
      'INVALID_ARGUMENT',
      'value',
      "cannot be given with changes, which are already the position's own gains and losses.",
    );
  return checkAbove(value, 'value');
}
