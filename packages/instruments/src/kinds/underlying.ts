import { invalidArgument } from '@tailrisk/core-stats/checks';
import type { Spot } from '../engine/legs.js';
import type { Terms } from './kind.js';

export interface OnUnderlying extends Terms {
  /**
   * The name of a price series, or a currency: `{ currency: 'EUR' }`, or `{}` for the base currency.
   * For a currency, the underlying is its price in the instrument's own `currency`.
   */
  underlying: string | Terms;
}

export function spotOf({ underlying, currency }: OnUnderlying): Spot {
  if (typeof underlying === 'string') return { factor: `price:${underlying}` };
  const first = (underlying as Terms | null | undefined)?.currency;
  if (typeof underlying !== 'object' || first === currency)
    throw invalidArgument('instrument.underlying', 'a name, or another currency than its own', underlying);
  return { factor: first && `fx:${first}`, per: currency && `fx:${currency}` };
}
