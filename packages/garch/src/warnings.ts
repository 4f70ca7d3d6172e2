import type { Notice, Warned } from '@tailrisk/core-stats';
import { notice, noticesIf, noticesOf } from '@tailrisk/core-stats/checks';
import { gatherEvidence, nameLikelyCause, warnAboutMaximum } from '@tailrisk/core-stats/internal';
import { LAWS } from '@tailrisk/skewed-dists/internal';
import { MODELS } from './models/index.js';
import { fixedParams } from './options.js';
import type { GarchFit, GarchModel, Specification } from './types.js';

const UNUSABLE = 'The forecast is unusable';
const FEW_DAYS = 250;
const TOO_FEW = `fewer than ${FEW_DAYS} days were fitted, so GARCH estimates are unreliable`;
const NO_FADING =
  'persistence has reached 1, so volatility shocks do not fade and there is no long-run variance';
/**
 * Limits on the next day's volatility.
 * The upper is a multiple of the sample's largest move, and the lower a multiple of its usual loss.
 */
const MAX_VOLATILITY = 5;
const MIN_VOLATILITY = 0.1;

/** What should make a user doubt any forecast from a fit, as clauses without figures. */
export function listDoubts({ model, params }: GarchModel, persistence: number, days: number): Notice[] {
  const isIntegrated = persistence > 1 - 2e-6 && !MODELS[model].defaultDecay;
  return [
    ...noticesIf(
      [days < FEW_DAYS, 'FEW_OBSERVATIONS', TOO_FEW],
      [isIntegrated, 'UNIT_PERSISTENCE', NO_FADING],
    ),
    ...(MODELS[model].doubts?.(params) ?? []),
  ];
}

/** Warns that the forecast is unusable if the next day's mean or volatility is far out of line with the sample. */
export function warnIfImplausible({ mean, volatility }: GarchFit['next'], sample: Float64Array): Notice[] {
  // A quick test that passes nearly every fit. The mean move lies between the usual loss and the largest move, so a
  // forecast within the limits for the mean move needs no further check.
  let size = 0;
  for (let t = 0; t < sample.length; t++) size += Math.abs(sample[t]);
  size /= sample.length;
  if (volatility >= MIN_VOLATILITY * size && Math.max(volatility, Math.abs(mean)) <= MAX_VOLATILITY * size)
    return [];
  const [long, short] = [gatherEvidence(sample, 'long'), gatherEvidence(sample, 'short')];
  const isHigh = !(Math.max(volatility, Math.abs(mean)) <= MAX_VOLATILITY * long.largestMove);
  const usual = Math.min(long.usualLoss * long.lossShare, short.usualLoss * short.lossShare) * 2;
  if (!isHigh && volatility >= MIN_VOLATILITY * usual) return [];
  const where = isHigh ? 'above any move' : 'below the usual move';
  const fault = `the next day's volatility of ${volatility.toPrecision(2)} is far ${where} in the sample`;
  return [notice('IMPLAUSIBLE', `${UNUSABLE}: ${fault}. ${nameLikelyCause(sample)}`)];
}

/**
 * The plausibility check for an update, which sees only one day: warns if the new volatility is far above both the
 * earlier volatility and the shock.
 */
export function warnIfLeap(before: number, shock: number, after: number): Notice[] {
  if (after <= MAX_VOLATILITY * Math.max(before, Math.abs(shock))) return [];
  const fault = `a shock of ${shock.toPrecision(2)} takes the volatility to ${after.toPrecision(2)}, far above any move`;
  return [notice('IMPLAUSIBLE', `${UNUSABLE}: ${fault}. The likely cause is a single huge day.`)];
}

/** The estimated parameters that have no standard error because they sit on a bound. */
function pinnedParams({ standardErrors }: GarchFit, spec: Specification): string[] {
  const fixed = fixedParams(spec);
  return Object.entries(standardErrors ?? {})
    .filter(([name, errors]) => [errors].flat().includes(null) && !fixed.includes(name))
    .map(([name]) => name);
}

export function warnAboutFit(fit: GarchFit, spec: Specification): Notice[] {
  if (fit.status === 'failed') return warnAboutMaximum({ status: 'failed' });
  const doubts = listDoubts(fit, fit.persistence, fit.residuals.length + spec.ar);
  return [
    ...doubts.map(({ code, message }) => notice(code, `${message[0].toUpperCase()}${message.slice(1)}.`)),
    ...warnAboutMaximum(fit, fit.status === 'boundary' ? pinnedParams(fit, spec) : []),
  ];
}

/** A model's warnings that still apply when it is run on other returns: all but those about its last forecast. */
export function lastingNotices(model: GarchModel & Partial<Warned>): Notice[] {
  // A saved model may have sentences without codes, so those are recognised by their opening words.
  return noticesOf(model).filter(({ code, message }) =>
    code === 'OTHER' ? !message.startsWith(UNUSABLE) : code !== 'IMPLAUSIBLE',
  );
}

/** Under heavy tails the mean of e^z is infinite, and with it EGARCH's expected variance beyond the first day. */
export function lacksFutureMoments({ model, dist, params }: GarchModel): boolean {
  const reacts = [...params.alpha, ...(params.gamma ?? [])].some((value) => value !== 0);
  return MODELS[model].state === 'logarithm' && LAWS[dist].hasHeavyTails === true && reacts;
}

export const UNSTABLE_SHORTFALL =
  'under EGARCH with heavy tails the true ES of several days is infinite, and the simulated one varies with the seed';
