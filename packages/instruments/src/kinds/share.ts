import type { Kind, Terms } from './kind.js';
import { spotOf } from './underlying.js';

/** Anything that is worth the price of a series: a share, a fund, an index or an ounce of gold. */
export interface Share extends Terms {
  kind: 'share';
  /** The name of its price series. */
  underlying: string;
}

export const share: Kind<Share> = {
  needs: (terms) => ({ spot: spotOf(terms) }),
  legs: (terms) => [{ kind: 'price', currency: terms.currency, spot: spotOf(terms), amount: 1 }],
};
