import { autocorrelation, kernelDensity, RiskError, type Side } from '@tailrisk/core-stats';
import { type DynamicRiskProfile, dynamicRiskProfile } from '@tailrisk/entropy';
import { fitPot, type PotFit, type ThresholdDiagnostic, thresholdDiagnostics } from '@tailrisk/evt-pot';
import { fitGarch, type GarchFit, innovationLaw } from '@tailrisk/garch';
import { extent } from 'd3-array';
import type { OwnUnits } from '../common/own-units.js';
import { attemptAnything, type Part, requireLength } from '../common/part.js';
import { type Description, describeReturns } from './description.js';
import { loadBetaQuantile, plotQuantiles, type QuantilePoint } from './quantile-plot.js';

/** The analysis of the whole sample. It does not depend on the window or the methods. */
export interface HistoryAnalysis {
  /** AR(1)-GARCH(1,1) with skewed t innovations. */
  volatility: Part<GarchFit>;
  /** Autocorrelations at lags 0 to 20. */
  correlograms: Part<{ name: string; values: Float64Array }[]>;
  /**
   * The QQ plot of the `volatility` model's standardised residuals against its law. All the outermost residuals are
   * kept, and fewer toward the middle.
   */
  quantiles: Part<QuantilePoint[]>;
  /** The tail fitted to the losses among the `volatility` model's standardised residuals. */
  tail: Part<{ fit: PotFit; diagnostics: ThresholdDiagnostic[] }>;
  description: Part<Description>;
  /** A kernel density on an even grid over the whole range. */
  density: Part<{ x: Float64Array; values: Float64Array }>;
  dynamics: Part<DynamicRiskProfile>;
}

function estimateDensity(returns: Float64Array): { x: Float64Array; values: Float64Array } {
  const [low = 0, high = 0] = extent(returns);
  const x = new Float64Array(401).map((_, i) => low + ((high - low) * i) / 400);
  return { x, values: kernelDensity(returns).pdfs(x) };
}

export async function analyzeHistory(
  returns: Float64Array,
  options: { levels?: readonly number[]; side?: Side } & OwnUnits = {},
): Promise<HistoryAnalysis> {
  const { levels, input } = options;
  const betaQuantile = await loadBetaQuantile();
  const withAtLeast = <Data>(needed: number, compute: () => Data): Part<Data> =>
    attemptAnything(() => {
      requireLength(returns, needed);
      return compute();
    });
  const volatility = withAtLeast(100, () => {
    const fit = fitGarch(returns, { ar: 1, dist: 'skew-t' });
    if (fit.status === 'failed')
      throw new RiskError('FIT_FAILED', 'The volatility model has no maximum likelihood on these days.');
    return fit;
  });
  const residuals = volatility.data?.residuals;
  const correlograms = (name: string, x: Float64Array): { name: string; values: Float64Array }[] => [
    { name: name[0].toUpperCase() + name.slice(1), values: autocorrelation(x) },
    { name: `Squared ${name}`, values: autocorrelation(x.map((value) => value * value)) },
  ];
  return {
    volatility,
    correlograms: withAtLeast(40, () => [
      ...correlograms(input ? 'changes' : 'returns', returns),
      ...(residuals ? correlograms('residuals', residuals) : []),
    ]),
    quantiles: volatility.data
      ? { data: plotQuantiles(volatility.data.residuals, innovationLaw(volatility.data), betaQuantile) }
      : volatility,
    tail: withAtLeast(200, () => {
      if (!residuals) throw new RiskError('FIT_FAILED', volatility.reason ?? '');
      const losses = options.side === 'short' ? residuals : residuals.map((z) => -z);
      return { fit: fitPot(losses), diagnostics: thresholdDiagnostics(losses) };
    }),
    description: withAtLeast(10, () => describeReturns(returns, { levels, input })),
    density: withAtLeast(10, () => estimateDensity(returns)),
    dynamics: withAtLeast(140, () => dynamicRiskProfile(returns)),
  };
}
