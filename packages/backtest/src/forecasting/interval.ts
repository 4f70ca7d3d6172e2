// How far a forecast could be off because its parameters were estimated. docs/forecasting.md has the method.
import { type Risk, RiskError } from '@tailrisk/core-stats';
import { normals } from '@tailrisk/core-stats/internal';
import { NUDGES } from './filtered.js';
import { blendRisks, type DayForecast, type Part, rescale } from './forecaster.js';
import { simulatePeriod } from './horizon/periods.js';
import { createPathSource } from './horizon/tilted-paths.js';
import type { Pairing, ResolvedMethod } from './methods.js';
import type { Plan } from './plan.js';
import { tabulateByScore } from './score-table.js';
import { TAILS } from './tails.js';

export interface ForecastInterval extends Record<keyof Risk, { lower: number; upper: number }> {
  /** The chance that the interval holds the true figure, if the method's model is right. */
  coverage: number;
  /** The number of bootstrap samples that gave a forecast. */
  replications: number;
}

export interface IntervalRequest {
  coverage: number;
  replications: number;
  horizon: number;
  seed: number;
  /** The days in the window. */
  days: number;
  onSample: () => void;
}

/** If a smaller share of the bootstrap samples can be fitted, those that remain are a biased selection. */
const MIN_SHARE_FITTED = 0.9;
/** All bootstrap samples use the same paths, so simulation error hardly adds to their spread and few paths suffice. */
const PATHS = 500;
const ROUNDING = 1e-9;

/**
 * Returns a function that makes one member's forecast from a bootstrap sample of its own fitted law.
 * The sample's number fixes the normal scores, so all members of a blend draw from the same scores.
 */
function createSampler(
  { filter, tail: name }: Pairing,
  { filtered: fitted, law }: Part,
  { levels, side, tailSizeFor }: Plan,
  request: IntervalRequest,
): (sample: number) => { risks: Risk[]; part: Part } | undefined {
  const [refit, toDraws] = [fitted.createRefit(), tabulateByScore(law())];
  const { pool } = TAILS[name];
  const days = fitted.residuals.length + filter.lostDays;
  const tailSize = tailSizeFor(request.days);
  return (sample) => {
    const scores = normals(NUDGES + days + (pool?.days ?? 0), request.seed, sample + 1);
    const draws = toDraws(scores.subarray(NUDGES), scores.subarray(NUDGES));
    const filtered = refit(draws.subarray(0, days), scores.subarray(0, NUDGES));
    if (typeof filtered === 'string') return undefined;
    const tail = pool?.replace(draws.subarray(days)) ?? TAILS[name];
    const measured = tail.measure(filtered, { levels, side, tailSize });
    if (typeof measured === 'string') return undefined;
    const risks = measured.risks.map((risk) => rescale(risk, filtered, side));
    return { risks, part: { filtered, law: () => tail.law(filtered, tailSize) } };
  };
}

/** Each bootstrap sample's risks, one per level. Samples that cannot be fitted are left out. */
function bootstrap(
  day: DayForecast,
  method: ResolvedMethod,
  plan: Plan,
  request: IntervalRequest,
): (readonly Risk[])[] {
  const { horizon, seed } = request;
  const samplers = day.parts.map((part, i) =>
    createSampler(method.members[i] as Pairing, part, plan, request),
  );
  const paths = horizon > 1 && createPathSource(horizon, PATHS, seed, plan.side)(0);
  const forecastFrom = (sample: number): readonly Risk[] | undefined => {
    const made = samplers.flatMap((sampler) => sampler(sample) ?? []);
    if (made.length < samplers.length) return undefined;
    const risks = blendRisks(made, method.weights);
    if (!paths) return risks;
    const period = simulatePeriod(
      { ...day, risks, parts: made.map(({ part }) => part) },
      method,
      paths,
      plan,
    );
    return typeof period === 'string' ? undefined : period.risks;
  };
  const samples = [];
  for (let sample = 0; sample < request.replications; sample++) {
    try {
      const risks = forecastFrom(sample);
      if (risks?.every(({ valueAtRisk }) => Number.isFinite(valueAtRisk))) samples.push(risks);
    } catch (error) {
      if (!(error instanceof RiskError)) throw error;
    }
    request.onSample();
  }
  return samples;
}

/**
 * The percentile interval of the bootstrap values, moved so that their median falls on the estimate.
 * The values are scaled if they and the estimate are all positive, and shifted otherwise.
 */
function spreadAround(
  estimate: number,
  values: Float64Array,
  coverage: number,
): ForecastInterval[keyof Risk] {
  values.sort();
  const outside = Math.max(0, Math.round(((values.length + 1) * (1 - coverage)) / 2) - 1);
  const middle = values[values.length >> 1];
  const move = (value: number): number => {
    if (estimate + middle === Infinity) return value;
    return estimate > 0 && values[0] > 0 ? (value * estimate) / middle : value + estimate - middle;
  };
  return {
    lower: Math.min(estimate, move(values[outside])),
    upper: Math.max(estimate, move(values[values.length - 1 - outside])),
  };
}

/** An interval around each of `risks`, or a clause that says why there is none. `day` is the one-day forecast. */
export function findIntervals(
  risks: readonly Risk[],
  day: DayForecast,
  method: ResolvedMethod,
  plan: Plan,
  request: IntervalRequest,
): ForecastInterval[] | string {
  const { coverage, replications } = request;
  const samples = bootstrap(day, method, plan, request);
  if (samples.length < MIN_SHARE_FITTED * replications)
    return `there is no interval, because ${replications - samples.length} of ${replications} bootstrap samples could not be fitted`;
  const [[{ valueAtRisk: first }]] = samples;
  if (samples.every(([{ valueAtRisk }]) => Math.abs(valueAtRisk - first) <= ROUNDING * Math.abs(first)))
    return 'there is no interval, because the method estimates nothing';
  return risks.map((risk, i) => {
    const around = (measure: keyof Risk): ForecastInterval[keyof Risk] =>
      spreadAround(
        risk[measure],
        Float64Array.from(samples, (sample) => sample[i][measure]),
        coverage,
      );
    return {
      coverage,
      replications: samples.length,
      valueAtRisk: around('valueAtRisk'),
      expectedShortfall: around('expectedShortfall'),
    };
  });
}
