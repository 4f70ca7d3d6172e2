import type { OwnUnits } from '@tailrisk/analysis';

/** Undefined where money would only repeat the figures: for changes, and for levels worth 1 a unit. */
export const valueShown = (value: number, input: OwnUnits['input']): number | undefined =>
  input === 'changes' || (input && value === 1) ? undefined : value;
