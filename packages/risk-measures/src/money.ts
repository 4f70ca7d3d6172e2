import type { LevelOptions, ReturnUnits, Risk } from '@tailrisk/core-stats';
import {
  checkAbove,
  checkChoice,
  checkLevel,
  checkOptions,
  checkSide,
  integrateToInfinity,
  RETURN_UNITS,
} from '@tailrisk/core-stats/internal';
import { riskOf, riskOfAtoms } from './quantile-measures.js';
import { isAtoms, type RiskSource, toLosses, widthOf } from './source.js';

export interface MoneyOptions extends LevelOptions {
  /** The position's present value; positive for a short position too. */
  value: number;
  units: ReturnUnits;
}

/**
 * VaR and ES in money. With log returns a long position loses `value·(1 - exp(-L))`, and ES is the tail mean
 * of that amount, not the transform of ES. A short position loses `value·(exp(L) - 1)`, whose mean is
 * Infinity under any power tail.
 */
export function moneyAtRisk(returns: RiskSource, options: MoneyOptions): Risk {
  checkOptions(options, ['level', 'side', 'value', 'units']);
  const [level, side, value] = [
    checkLevel(options.level),
    checkSide(options.side),
    checkAbove(options.value, 'value'),
  ];
  const units = checkChoice(options.units, 'units', RETURN_UNITS);
  const unit = units.startsWith('percent') ? 0.01 : 1;
  if (!units.includes('log')) {
    const risk = riskOf(returns, level, side);
    return {
      valueAtRisk: value * unit * risk.valueAtRisk,
      expectedShortfall: value * unit * risk.expectedShortfall,
    };
  }
  const rate = side === 'long' ? -unit : unit;
  const toMoney = (loss: number): number => value * Math.sign(rate) * Math.expm1(rate * loss);
  const tail = 1 - level;
  const losses = toLosses(returns, side, tail);
  if (isAtoms(losses)) return riskOfAtoms({ ...losses, losses: losses.losses.map(toMoney) }, tail);

  const cutoff = losses.upperQuantile(tail);
  const valueAtRisk = toMoney(cutoff);
  const outgrowsItsOdds =
    rate * (losses.upperQuantile(1e-300) - losses.upperQuantile(1e-150)) > Math.log(1e150);
  if (outgrowsItsOdds) return { valueAtRisk, expectedShortfall: Infinity };
  // E[(money - VaR)⁺] = ∫ money'(t)·S(t) dt beyond the cutoff
  const weighted = (d: number): number =>
    Math.exp(rate * (cutoff + d) + Math.log(losses.survival(cutoff + d)));
  return {
    valueAtRisk,
    expectedShortfall: valueAtRisk + (value * unit * integrateToInfinity(weighted, widthOf(losses))) / tail,
  };
}
