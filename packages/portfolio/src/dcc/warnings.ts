import type { Estimate } from './estimate.js';
import { leadersOf } from './rows.js';
import type { DccAsset } from './types.js';

/** Each margin's own warnings, and the assets that take no part in the correlations. */
export function warnAboutAssets(assets: DccAsset<{ warnings?: string[] }>[], labels: string[]): string[] {
  const leaders = leadersOf(assets);
  return assets.flatMap((asset, j) => {
    if (!asset.garch) return `${labels[j]} is constant, so it is held as cash, with correlations of 0.`;
    const { index, sign } = leaders[asset.row];
    if (index === j) return (asset.garch.warnings ?? []).map((warning) => `${labels[j]}: ${warning}`);
    return `${labels[j]} moves exactly ${sign === asset.sign ? 'with' : 'against'} ${labels[index]}, so the likelihood counts them once.`;
  });
}

export function warnAboutEstimate({ peak, shrinkage, likelihood, state }: Estimate<unknown>): string[] {
  const { a, b, g = 0, nu = 0 } = peak.params;
  const notes: [boolean, string][] = [
    [peak.status === 'failed', 'The search for a and b did not converge. Do not rely on them.'],
    [
      a + g === 0,
      'The correlations show no movement: a is on its bound of 0, where b has no effect and is given as 0.',
    ],
    [a === 0 && g > 0, 'a is on its bound of 0: only falls move the correlations.'],
    [
      a > 0 && peak.params.g === 0,
      'g is on its bound of 0: falls move the correlations no more than rises do.',
    ],
    [a + g > 0 && b === 0, 'b is on its bound of 0: the correlations remember one day only.'],
    [
      b > 0 && peak.pinned.includes('b'),
      'b is on its upper bound: the correlations do not return to a long-run level.',
    ],
    [
      (a > 0 && peak.pinned.includes('a')) || (g > 0 && peak.pinned.includes('g')),
      'The reaction to news is on its upper bound. Check the data for stale or repeated prices.',
    ],
    [
      peak.pinned.includes('nu'),
      nu > 3
        ? 'nu is on its upper bound: the innovations are no heavier-tailed than normal ones.'
        : 'nu is on its lower bound: the innovations barely have a variance.',
    ],
    [
      shrinkage > 0,
      `The sample cannot determine every correlation of ${state.target.length} assets, so their long-run values are shrunk toward 0 by ${(100 * shrinkage).toPrecision(2)}%.`,
    ],
    [
      likelihood === 'composite',
      'The parameters maximise a composite likelihood on pairs of assets. Its value does not compare with a full likelihood.',
    ],
  ];
  return notes.filter(([applies]) => applies).map(([, warning]) => warning);
}
