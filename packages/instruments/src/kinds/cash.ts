import type { Kind, Terms } from './kind.js';

/** One unit of a currency. It earns no interest. */
export interface Cash extends Terms {
  kind: 'cash';
}

export const cash: Kind<Cash> = { factors: () => [], value: (_terms, _levelsOf, out) => out.fill(1) };
