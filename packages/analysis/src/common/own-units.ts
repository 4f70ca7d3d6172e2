// A yield, a spread or a P&L is analysed by its changes, which are not returns and have no price behind them.
import { checkAbove, checkChoice, refusal } from '@tailrisk/core-stats/checks';
import type { ChangeInput } from '@tailrisk/series';

export interface OwnUnits {
  /** Present if the figures are in a series' own units and not in percent; `toReturns` gives it. */
  input?: ChangeInput;
}

export interface StatedUnits extends OwnUnits {
  /** Of returns and risks. `own` is for levels and changes. */
  units: 'percent' | 'own';
}

export const stateUnits = (input: ChangeInput | undefined): StatedUnits =>
  input ? { units: 'own', input } : { units: 'percent' };

export const checkInput = (input: ChangeInput | undefined): ChangeInput | undefined =>
  input === undefined ? undefined : checkChoice(input, 'input', ['levels', 'changes'] as const);

/** For levels, the money that a move of 1 is worth. */
export function checkPositionValue(value: number, input: string | undefined): number {
  if (input === 'changes')
    throw refusal(
      'INVALID_ARGUMENT',
      'value',
      "cannot be given with changes, which are already the position's own gains and losses.",
    );
  return checkAbove(value, 'value');
}
