import {
  archLmTest,
  bowleySkewness,
  hinkleySkewness,
  jarqueBeraTest,
  kurtosis,
  ljungBoxTest,
  mean,
  medcouple,
  mode,
  pearsonMedianSkewness,
  pearsonModeSkewness,
  quantile,
  type Side,
  skewness,
  standardDeviation,
  type TestResult,
  type Warned,
} from '@tailrisk/core-stats';
import {
  checkLevels,
  checkOptions,
  notice,
  noticesOf,
  warn,
  toVaryingSample,
} from '@tailrisk/core-stats/checks';
import * as measures from '@tailrisk/risk-measures';
import { type DistributionFit, fitDistribution } from '@tailrisk/skewed-dists';
import { checkInput, type OwnUnits } from '../common/own-units.js';
import { attempt } from '../common/part.js';

export type FittedLaw = Omit<DistributionFit, 'distribution'>;

export interface StaticRisk {
  /** `empirical`, or a fitted law's name. */
  source: string;
  side: Side;
  level: number;
  valueAtRisk: number;
  expectedShortfall: number;
  medianShortfall: number;
}

export interface NamedMeasure {
  measure: string;
  /** Null if the measure does not depend on a level. */
  level: number | null;
  isCoherent: boolean;
  long: number;
  short: number;
}

/**
 * The tables of the paper on asymmetry and quantile risk (see docs/methods.md). Null marks a figure that is
 * undefined for this sample.
 */
export interface Description extends OwnUnits, Warned {
  statistics: Record<
    | 'observations'
    | 'mean'
    | 'median'
    | 'minimum'
    | 'lowerQuartile'
    | 'upperQuartile'
    | 'maximum'
    | 'range'
    | 'standardDeviation'
    | 'kurtosis',
    number
  > & {
    mode: number | null;
  };
  skewness: Record<
    'moment' | 'pearsonMode' | 'pearsonMedian' | 'hinkley1' | 'hinkley5' | 'bowley' | 'medcouple',
    number | null
  >;
  tests: Record<'jarqueBera' | 'ljungBox' | 'ljungBoxSquared' | 'archLm', TestResult | null>;
  /** By AIC, best first. */
  laws: FittedLaw[];
  risks: StaticRisk[];
  measures: NamedMeasure[];
  /**
   * One entry per side and level. An entry's warning is not copied to the description's `warnings`, because most
   * daily series would trigger it.
   */
  cornishFisher: (measures.CornishFisherRisk & { side: Side; level: number })[];
  /** The drawdowns of a long position, one entry per level, in percent of the peak or in the series' own units. */
  drawdowns: (measures.DrawdownRisk & { level: number })[];
}

/**
 * The laws that the paper on asymmetry and quantile risk compares. The list is fixed: do not add
 * the library's other laws.
 */
const DESCRIBED_LAWS = ['normal', 't', 'ged', 'skew-normal', 'skew-t', 'skew-ged', 'azzalini'] as const;

function measureAll(x: Float64Array, levels: number[]): NamedMeasure[] {
  const row = (
    measure: string,
    level: number | null,
    isCoherent: boolean,
    of: (side: Side) => number,
  ): NamedMeasure => ({
    measure,
    level,
    isCoherent,
    long: of('long'),
    short: of('short'),
  });
  const distorted = (name: string, level: number | null, g: measures.Distortion): NamedMeasure =>
    row(name, level, measures.isConcaveDistortion(g), (side) => measures.distortionRisk(x, g, { side }));
  return [
    ...levels.flatMap((level) => [
      distorted('Value at risk', level, measures.valueAtRiskDistortion(level)),
      distorted('Expected shortfall', level, measures.expectedShortfallDistortion(level)),
      distorted('Wang', level, measures.wangDistortion(level)),
      row('Expectile', level, true, (side) => measures.expectile(x, { level, side })),
    ]),
    distorted('Beta (0.5, 2)', null, measures.betaDistortion(0.5, 2)),
    distorted('Proportional hazard (0.5)', null, measures.proportionalHazardDistortion(0.5)),
    distorted('Dual power (10)', null, measures.dualPowerDistortion(10)),
    distorted('Gini (0.5)', null, measures.giniDistortion(0.5)),
    row('Fischer (order 2)', null, true, (side) =>
      measures.fischerRisk(x, { terms: [{ order: 2, weight: 1 }], side }),
    ),
  ];
}

function summarize(x: Float64Array): Pick<Description, 'statistics' | 'skewness' | 'tests'> {
  const [minimum, lowerQuartile, median, upperQuartile, maximum] = [0, 0.25, 0.5, 0.75, 1].map((p) =>
    quantile(x, p),
  );
  const lags = Math.min(30, Math.floor(x.length / 4));
  const ifDefined = <Value>(compute: () => Value): Value | null => attempt(compute).data;
  return {
    statistics: {
      observations: x.length,
      mean: mean(x),
      median,
      mode: mode(x),
      minimum,
      lowerQuartile,
      upperQuartile,
      maximum,
      range: maximum - minimum,
      standardDeviation: standardDeviation(x),
      kurtosis: kurtosis(x),
    },
    skewness: {
      moment: skewness(x),
      pearsonMode: pearsonModeSkewness(x),
      pearsonMedian: pearsonMedianSkewness(x),
      hinkley1: ifDefined(() => hinkleySkewness(x, { probability: 0.01 })),
      hinkley5: ifDefined(() => hinkleySkewness(x, { probability: 0.05 })),
      bowley: ifDefined(() => bowleySkewness(x)),
      medcouple: medcouple(x),
    },
    tests: {
      jarqueBera: jarqueBeraTest(x),
      ljungBox: ljungBoxTest(x, { lags }),
      ljungBoxSquared: ifDefined(() =>
        ljungBoxTest(
          x.map((value) => value * value),
          { lags },
        ),
      ),
      archLm: ifDefined(() => archLmTest(x, { lags: Math.min(5, lags) })),
    },
  };
}

/** Statistics, skewness measures, fitted laws and static risk measures, at `levels` (default 0.95 and 0.99). */
export function describeReturns(
  returns: ArrayLike<number>,
  options: { levels?: readonly number[] } & OwnUnits = {},
): Description {
  const x = toVaryingSample(returns, 'returns', 10);
  const levels = checkLevels(checkOptions(options, ['levels', 'input']).levels ?? [0.95, 0.99]);
  const input = checkInput(options.input);
  const fits = DESCRIBED_LAWS.map((dist) => {
    const { distribution, ...law } = fitDistribution(x, { dist });
    return { distribution, law };
  });
  const usable = fits.filter(({ law }) => law.status !== 'failed');
  const sources: [string, measures.RiskSource][] = [['empirical', x]];
  for (const { law, distribution } of usable)
    if (law.dist === 'skew-normal' || law.dist === 'skew-t') sources.push([law.dist, distribution]);
  const risks = (['long', 'short'] as const).flatMap((side) =>
    levels.flatMap((level) =>
      sources.map(([source, law]) => ({
        source,
        side,
        level,
        valueAtRisk: measures.valueAtRisk(law, { level, side }),
        expectedShortfall: measures.expectedShortfall(law, { level, side }),
        medianShortfall: measures.medianShortfall(law, { level, side }),
      })),
    ),
  );
  const thin = levels.filter((level) => (1 - level) * x.length < 2);
  const notices = [
    ...noticesOf(fits[0].law),
    ...fits
      .filter(({ law }) => law.status === 'failed')
      .map(({ law }) =>
        notice('FIT_FAILED', `The ${law.dist} law has no maximum likelihood, and is left out.`, [law.dist]),
      ),
    ...thin.map((level) => ({
      ...notice(
        'FEW_OBSERVATIONS',
        `With ${x.length} days, the empirical figures at ${level} rest on the one or two worst.`,
      ),
      level,
    })),
  ];
  const laws = usable.map(({ law }) => law).sort((a, b) => a.aic - b.aic);
  return {
    ...summarize(x),
    laws,
    risks,
    measures: measureAll(x, levels),
    cornishFisher: (['long', 'short'] as const).flatMap((side) =>
      levels.map((level) => ({ side, level, ...measures.cornishFisherRisk(x, { level, side }) })),
    ),
    drawdowns: levels.map((level) => ({
      level,
      ...measures.drawdownRisk(x, { level, units: input ? 'changes' : 'percent-log-returns' }),
    })),
    ...warn(notices),
    ...(input && { input }),
  };
}
