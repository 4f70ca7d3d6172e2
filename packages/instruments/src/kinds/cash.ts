import { cashLeg } from '../engine/legs.js';
import type { Kind, Terms } from './kind.js';

/** One unit of a currency. It earns no interest. */
export interface Cash extends Terms {
  kind: 'cash';
}

export const cash: Kind<Cash> = { needs: () => ({}), legs: ({ currency }) => [cashLeg(currency, 1)] };
