import type { LevelOptions, ReturnUnits, Risk } from '@tailrisk/core-stats';
import {
  checkAbove,
  checkChoice,
  checkLevel,
  checkOptions,
  checkSide,
  RETURN_UNITS,
} from '@tailrisk/core-stats/checks';
import { integrateToInfinity } from '@tailrisk/core-stats/internal';
import { riskOf, riskOfAtoms } from './quantile-measures.js';
import { isAtoms, type RiskSource, toLosses, widthOf } from './source.js';

export interface MoneyOptions extends LevelOptions {
  /** The position's present value; positive for a short position too. */
  value: number;
  units: ReturnUnits;
}

interface Conversion extends Required<LevelOptions> {
  value: number;
  /** 0.01 for percent, and 1 for fractions. */
  unit: number;
  /** The change in the log price per unit of loss: negative for a long position. */
  rate: number;
  /** Null for simple returns, where money is proportional to the loss. */
  toMoney: ((loss: number) => number) | null;
}

export function settleMoney(options: MoneyOptions): Conversion {
  checkOptions(options, ['level', 'side', 'value', 'units']);
  const [level, side, value] = [
    checkLevel(options.level),
    checkSide(options.side),
    checkAbove(options.value, 'value'),
  ];
  const units = checkChoice(options.units, 'units', RETURN_UNITS);
  const unit = units.startsWith('percent') ? 0.01 : 1;
  const rate = side === 'long' ? -unit : unit;
  const toMoney = (loss: number): number => value * Math.sign(rate) * Math.expm1(rate * loss);
  return { level, side, value, unit, rate, toMoney: units.includes('log') ? toMoney : null };
}

/** Whether the loss in money grows faster than its probability falls, and so has no mean. */
export function outgrowsItsOdds(upperQuantile: (p: number) => number, rate: number): boolean {
  return rate > 0 && !(rate * (upperQuantile(1e-300) - upperQuantile(1e-150)) <= Math.log(1e150));
}

/**
 * VaR and ES in money. With log returns a long position loses `value·(1 - exp(-L))`, and ES is the tail mean
 * of that amount, not the transform of ES. A short position loses `value·(exp(L) - 1)`, whose mean is
 * Infinity under any power tail.
 */
export function moneyAtRisk(returns: RiskSource, options: MoneyOptions): Risk {
  const { level, side, value, unit, rate, toMoney } = settleMoney(options);
  if (!toMoney) {
    const risk = riskOf(returns, level, side);
    return {
      valueAtRisk: value * unit * risk.valueAtRisk,
      expectedShortfall: value * unit * risk.expectedShortfall,
    };
  }
  const tail = 1 - level;
  const losses = toLosses(returns, side, tail);
  if (isAtoms(losses)) return riskOfAtoms({ ...losses, losses: losses.losses.map(toMoney) }, tail);

  const cutoff = losses.upperQuantile(tail);
  const valueAtRisk = toMoney(cutoff);
  if (outgrowsItsOdds(losses.upperQuantile, rate)) return { valueAtRisk, expectedShortfall: Infinity };
  // E[(money - VaR)⁺] = ∫ money'(t)·S(t) dt beyond the cutoff
  const weighted = (d: number): number =>
    Math.exp(rate * (cutoff + d) + Math.log(losses.survival(cutoff + d)));
  return {
    valueAtRisk,
    expectedShortfall: valueAtRisk + (value * unit * integrateToInfinity(weighted, widthOf(losses))) / tail,
  };
}
