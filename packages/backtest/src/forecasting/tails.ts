import { meanOf, varianceOf } from '@tailrisk/core-stats/internal';
import { twoTailedLaw } from '@tailrisk/evt-pot/internal';
import { risksOf } from '@tailrisk/risk-measures/internal';
import { normal } from '@tailrisk/skewed-dists';
import type { Filtered, Innovations } from './filtered.js';
import { POOLED_LAW } from './pooled/constants.js';
import { createPooledTail } from './pooled/tail.js';
import { measureParetoTail, type Tail } from './tail.js';

/**
 * The model for the standardised residuals.
 * - `parametric`: the filter's own law, or a normal law if there is no filter.
 * - `normal`: a normal law with the residuals' mean and standard deviation.
 * - `empirical`: the residuals' empirical law.
 * - `evt`: a generalised Pareto tail.
 * - `pooled`: a generalised Pareto tail, shrunk toward a tail that was estimated over many markets.
 */
export type TailName = 'parametric' | 'normal' | 'empirical' | 'evt' | 'pooled';

function fromLaw(law: (filtered: Filtered) => Innovations): Tail {
  return {
    law,
    measure: (filtered, { levels, side }) => ({
      risks: risksOf(law(filtered), levels, side),
      isOnBound: false,
    }),
  };
}

const fitNormal = ({ residuals }: Filtered): Innovations =>
  normal({ mean: meanOf(residuals), sd: Math.sqrt(varianceOf(residuals)) });

export const POOLED_TAIL = /* @__PURE__ */ createPooledTail(POOLED_LAW);

export const TAILS: Record<TailName, Tail> = {
  parametric: /* @__PURE__ */ fromLaw((filtered) => filtered.law ?? fitNormal(filtered)),
  normal: /* @__PURE__ */ fromLaw(fitNormal),
  empirical: /* @__PURE__ */ fromLaw(({ residuals }) => residuals),
  evt: {
    law: ({ residuals }, tailSize) => twoTailedLaw(residuals, tailSize),
    measure: ({ residuals }, request) => measureParetoTail(residuals, request),
  },
  pooled: POOLED_TAIL,
};
