import { gatherEvidence, nameLikelyCause } from '@tailrisk/core-stats/internal';
import { LAWS } from '@tailrisk/skewed-dists/internal';
import { MODELS } from './models/index.js';
import { fixedParams } from './options.js';
import type { GarchFit, GarchModel, Specification } from './types.js';

const UNUSABLE = 'The forecast is unusable';
const FEW_RETURNS = 250;
/** Limits on the next day's volatility: in the largest move of the sample, and in its usual loss. */
const MAX_VOLATILITY = 5;
const MIN_VOLATILITY = 0.1;

/** What should make a user doubt any forecast from a fit, as clauses without figures. */
export function listDoubts({ model, params }: GarchModel, persistence: number, days: number): string[] {
  const doubts = [];
  if (days < FEW_RETURNS)
    doubts.push(`fewer than ${FEW_RETURNS} returns were fitted, so GARCH estimates are unreliable`);
  if (persistence > 1 - 2e-6 && !MODELS[model].defaultDecay)
    doubts.push(
      'persistence has reached 1, so volatility shocks do not fade and there is no long-run variance',
    );
  return [...doubts, ...(MODELS[model].doubts?.(params) ?? [])];
}

/** Why the next day's figures cannot be used, if they are far from all that the sample shows. */
export function warnIfImplausible({ mean, volatility }: GarchFit['next'], sample: Float64Array): string[] {
  // The mean move lies between the two yardsticks, and settles nearly every fit in one quick pass.
  let size = 0;
  for (let t = 0; t < sample.length; t++) size += Math.abs(sample[t]);
  size /= sample.length;
  if (volatility >= MIN_VOLATILITY * size && Math.max(volatility, Math.abs(mean)) <= MAX_VOLATILITY * size)
    return [];
  const [long, short] = [gatherEvidence(sample, 'long'), gatherEvidence(sample, 'short')];
  const isHigh = !(Math.max(volatility, Math.abs(mean)) <= MAX_VOLATILITY * long.largestMove);
  const usual = Math.min(long.usualLoss * long.lossShare, short.usualLoss * short.lossShare) * 2;
  if (!isHigh && volatility >= MIN_VOLATILITY * usual) return [];
  return [
    `${UNUSABLE}: the next day's volatility of ${volatility.toPrecision(2)} is far ` +
      `${isHigh ? 'above any move' : 'below the usual move'} in the sample. ${nameLikelyCause(sample)}`,
  ];
}

/** The same after one new day, which is all that an update sees. */
export function warnIfLeap(before: number, shock: number, after: number): string[] {
  if (after <= MAX_VOLATILITY * Math.max(before, Math.abs(shock))) return [];
  return [
    `${UNUSABLE}: a shock of ${shock.toPrecision(2)} takes the volatility to ${after.toPrecision(2)}, ` +
      'far above any move. The likely cause is a single huge day.',
  ];
}

/** The estimated parameters that have no standard error because they sit on a bound. */
function pinnedParams({ standardErrors }: GarchFit, spec: Specification): string[] {
  const fixed = fixedParams(spec);
  return Object.entries(standardErrors ?? {})
    .filter(([name, errors]) => [errors].flat().includes(null) && !fixed.includes(name))
    .map(([name]) => name);
}

export function warnAboutFit(fit: GarchFit, spec: Specification): string[] {
  if (fit.status === 'failed')
    return ['No maximum was found. The parameters are starting values: do not use them.'];
  const doubts = listDoubts(fit, fit.persistence, fit.residuals.length + spec.ar);
  const warnings = doubts.map((doubt) => `${doubt[0].toUpperCase()}${doubt.slice(1)}.`);
  if (fit.status === 'boundary') {
    const pinned = pinnedParams(fit, spec);
    const which = pinned.length > 0 ? ` (${pinned.join(', ')})` : '';
    warnings.push(`The maximum is on a bound${which}; standard errors treat the bound as fixed.`);
  }
  if (fit.standardErrors === null) {
    warnings.push(
      'Standard errors are unavailable: the likelihood is flat in some direction at its maximum.',
    );
  }
  return warnings;
}

/** What a fit, or a state that came from one, has to hand on. */
export function warningsOf(model: GarchModel): string[] {
  const { warnings } = model as Partial<GarchFit>;
  return Array.isArray(warnings) ? warnings.map(String) : [];
}

/** Those that bear on the parameters. What was said of the last forecast does not hold for other returns. */
export function lastingWarnings(model: GarchModel): string[] {
  return warningsOf(model).filter((warning) => !warning.startsWith(UNUSABLE));
}

/** Under heavy tails the mean of e^z is infinite, and with it EGARCH's expected variance beyond the first day. */
export function lacksFutureMoments({ model, dist, params }: GarchModel): boolean {
  const reacts = [...params.alpha, ...(params.gamma ?? [])].some((value) => value !== 0);
  return MODELS[model].state === 'logarithm' && LAWS[dist].hasHeavyTails === true && reacts;
}

export const UNSTABLE_SHORTFALL =
  'under EGARCH with heavy tails the true ES of several days is infinite, and the simulated one varies with the seed';
