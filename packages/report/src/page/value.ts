import type { OwnUnits } from '@tailrisk/analysis';

/**
 * The value to use for amounts of money. Undefined if the amounts would only repeat the figures: when the input is
 * changes, or levels worth 1 a unit.
 */
export const valueShown = (value: number, input: OwnUnits['input']): number | undefined =>
  input === 'changes' || (input && value === 1) ? undefined : value;
