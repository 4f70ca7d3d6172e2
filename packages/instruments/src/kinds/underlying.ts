import { invalidArgument } from '@tailrisk/core-stats/checks';
import type { Spot } from '../engine/legs.js';
import type { Terms } from './kind.js';

export interface OnUnderlying extends Terms {
  /** The name of a price series. Or a currency, whose price in `currency` is meant: `{ currency: 'EUR' }`, and `{}` for the base. */
  underlying: string | Terms;
}

export function spotOf({ underlying, currency }: OnUnderlying): Spot {
  if (typeof underlying === 'string') return { factor: `price:${underlying}` };
  const first = (underlying as Terms | null | undefined)?.currency;
  if (typeof underlying !== 'object' || first === currency)
    throw invalidArgument('instrument.underlying', 'a name, or another currency than its own', underlying);
  return { factor: first && `fx:${first}`, per: currency && `fx:${currency}` };
}
