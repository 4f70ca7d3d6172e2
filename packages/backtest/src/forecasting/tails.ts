import type { Risk, Side } from '@tailrisk/core-stats';
import { meanOf, varianceOf } from '@tailrisk/core-stats/internal';
import { fitTwoTails } from '@tailrisk/evt-pot';
import {
  depthInTail,
  estimateByLikelihood,
  isFlat,
  riskAtDepth,
  takePeaks,
} from '@tailrisk/evt-pot/internal';
import type { SimulationOptions } from '@tailrisk/garch';
import { risksOf } from '@tailrisk/risk-measures/internal';
import { normal } from '@tailrisk/skewed-dists';
import type { Failure, Filtered } from './filters.js';

/**
 * The model for the standardised residuals: the filter's own law (normal if there is no filter),
 * a normal law with their mean and deviation, their empirical law, or a generalised Pareto tail.
 */
export type TailName = 'parametric' | 'normal' | 'empirical' | 'evt';

export interface TailRequest {
  levels: readonly number[];
  side: Side;
  tailSize: number;
}

type Innovations = NonNullable<SimulationOptions['innovations']>;

interface Tail {
  /** The residuals' whole law, for simulation and for amounts of money. */
  law: (filtered: Filtered, tailSize: number) => Innovations;
  /** Their risk at each level, and whether a fit behind it ended on a bound. */
  measure: (filtered: Filtered, request: TailRequest) => { risks: Risk[]; isOnBound: boolean } | Failure;
}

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

export const TAILS: Record<TailName, Tail> = {
  parametric: /* @__PURE__ */ fromLaw((filtered) => filtered.law ?? fitNormal(filtered)),
  normal: /* @__PURE__ */ fromLaw(fitNormal),
  empirical: /* @__PURE__ */ fromLaw(({ residuals }) => residuals),
  evt: {
    law: ({ residuals }, tailSize) => fitTwoTails(residuals, { tailSize }),
    measure({ residuals }, { levels, side, tailSize }) {
      const peaks = takePeaks(residuals, tailSize, side === 'long' ? -1 : 1);
      if (isFlat(peaks)) return 'the largest losses in the window are all equal';
      const { shape, scale, status } = estimateByLikelihood(peaks.excesses);
      const tail = { threshold: peaks.threshold, shape, scale };
      const risks = levels.map((level) => riskAtDepth(tail, depthInTail(level, tailSize, residuals.length)));
      return { risks, isOnBound: status === 'boundary' };
    },
  },
};
