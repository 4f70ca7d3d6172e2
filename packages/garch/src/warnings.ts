import type { Specification } from './options.js';
import type { GarchFit } from './types.js';

const FEW_RETURNS = 250;

/** The estimated parameters that have no standard error because they sit on a bound. */
function pinnedParams({ standardErrors }: GarchFit, spec: Specification): string[] {
  const fixed = [
    ...(spec.mean === 'zero' ? ['mu'] : []),
    ...(spec.model === 'ewma' ? ['omega', 'alpha'] : []),
  ];
  if (typeof spec.decay === 'number') fixed.push('beta');
  return Object.entries(standardErrors ?? {})
    .filter(([name, errors]) => [errors].flat().includes(null) && !fixed.includes(name))
    .map(([name]) => name);
}

export function warnAboutFit(fit: GarchFit, spec: Specification): string[] {
  if (fit.status === 'failed')
    return ['No maximum was found. The parameters are starting values: do not use them.'];
  const warnings = [];
  if (fit.residuals.length < FEW_RETURNS) {
    warnings.push(
      `Only ${fit.residuals.length} returns were fitted; below ${FEW_RETURNS}, GARCH estimates are unreliable.`,
    );
  }
  if (fit.status === 'boundary') {
    const pinned = pinnedParams(fit, spec);
    const which = pinned.length > 0 ? ` (${pinned.join(', ')})` : '';
    warnings.push(
      `The maximum is on a bound${which}. Forecasts are usable; standard errors treat the bound as fixed.`,
    );
  }
  if (fit.persistence > 1 - 2e-6 && spec.model !== 'ewma') {
    warnings.push(
      'Persistence has reached 1: volatility shocks do not fade, and there is no long-run variance.',
    );
  }
  if ((fit.params.delta ?? 1) < 1) {
    warnings.push(
      'At a delta below 1 the likelihood has a cusp at every zero shock, so a slightly higher maximum may lie nearby.',
    );
  }
  if (fit.standardErrors === null) {
    warnings.push(
      'Standard errors are unavailable: the likelihood is flat in some direction at its maximum.',
    );
  }
  return warnings;
}
