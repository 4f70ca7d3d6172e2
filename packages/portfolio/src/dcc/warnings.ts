import type { Notice, Warned } from '@tailrisk/core-stats';
import { labelled, notice, noticesIf, noticesOf } from '@tailrisk/core-stats/checks';
import { labelOf, nameOf, type Names } from '../assets.js';
import type { Estimate } from './estimate.js';
import { leadersOf } from './rows.js';
import type { DccAsset } from './types.js';

/** Each margin's own warnings, and the assets that take no part in the correlations. */
export function warnAboutAssets(assets: DccAsset<Partial<Warned>>[], names: Names): Notice[] {
  const leaders = leadersOf(assets);
  return assets.flatMap((asset, j) => {
    const [name, label] = [nameOf(names, j), labelOf(names, j)];
    const cash = `${label} is constant, so it is held as cash, with correlations of 0.`;
    if (!asset.garch) return notice('CONSTANT_SERIES', cash, [name]);
    const { index, sign } = leaders[asset.row];
    if (index === j) return labelled(noticesOf(asset.garch), name, label);
    const message = `${label} moves exactly ${sign === asset.sign ? 'with' : 'against'} ${labelOf(names, index)}, so the likelihood counts them once.`;
    return notice('PERFECT_DEPENDENCE', message, [name, nameOf(names, index)]);
  });
}

export function warnAboutEstimate({ peak, shrinkage, likelihood, state }: Estimate<unknown>): Notice[] {
  const { a, b, g = 0, nu = 0 } = peak.params;
  return noticesIf(
    [peak.status === 'failed', 'FIT_FAILED', 'The search for a and b did not converge. Do not rely on them.'],
    [
      a + g === 0,
      'ON_BOUND',
      'The correlations show no movement: a is on its bound of 0, where b has no effect and is given as 0.',
    ],
    [a === 0 && g > 0, 'ON_BOUND', 'a is on its bound of 0: only falls move the correlations.'],
    [
      a > 0 && peak.params.g === 0,
      'ON_BOUND',
      'g is on its bound of 0: falls move the correlations no more than rises do.',
    ],
    [a + g > 0 && b === 0, 'ON_BOUND', 'b is on its bound of 0: the correlations remember one day only.'],
    [
      b > 0 && peak.pinned.includes('b'),
      'ON_BOUND',
      'b is on its upper bound: the correlations do not return to a long-run level.',
    ],
    [
      (a > 0 && peak.pinned.includes('a')) || (g > 0 && peak.pinned.includes('g')),
      'ON_BOUND',
      'The reaction to news is on its upper bound. Check the data for stale or repeated prices.',
    ],
    [
      peak.pinned.includes('nu'),
      'ON_BOUND',
      nu > 3
        ? 'nu is on its upper bound: the innovations are no heavier-tailed than normal ones.'
        : 'nu is on its lower bound: the innovations barely have a variance.',
    ],
    [
      shrinkage > 0,
      'FEW_OBSERVATIONS',
      `The sample cannot determine every correlation of ${state.target.length} assets, so their long-run values are shrunk toward 0 by ${(100 * shrinkage).toPrecision(2)}%.`,
    ],
    [
      likelihood === 'composite',
      'APPROXIMATION',
      'The parameters maximise a composite likelihood on pairs of assets. Its value does not compare with a full likelihood.',
    ],
  );
}
