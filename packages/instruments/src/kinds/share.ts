import { invalidArgument } from '@tailrisk/core-stats/checks';
import type { Kind, Terms } from './kind.js';

/** Anything that is worth the price of a series: a share, a fund, an index or an ounce of gold. */
export interface Share extends Terms {
  kind: 'share';
  /** The name of its price series. */
  underlying: string;
}

export const share: Kind<Share> = {
  factors({ underlying }) {
    if (typeof underlying !== 'string') throw invalidArgument('instrument.underlying', 'a name', underlying);
    return [`price:${underlying}`];
  },
  value({ underlying }, levelsOf, out) {
    out.set(levelsOf(`price:${underlying}`));
  },
};
