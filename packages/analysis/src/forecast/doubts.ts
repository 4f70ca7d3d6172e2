// Measures how much the headline forecast depends on jumps that look like faults in the prices.
import type { NextForecast } from '@tailrisk/backtest';
import type { Risk } from '@tailrisk/core-stats';
import { listSome, notice, noticesOf, quote, warn } from '@tailrisk/core-stats/checks';
import type { Suspect } from '@tailrisk/series';
import { nameAdjustment } from '@tailrisk/series/internal';
import { attempt } from '../common/part.js';
import { chooseHeadline } from './headline.js';
import type { Doubt, ForecastAnalysis } from './types.js';

/** A suspected fault puts a forecast in doubt only if it moves the VaR or ES by more than this share. */
const MOST_MOVED = 0.1;

export const differs = (a: Risk, b: Risk): boolean =>
  (['valueAtRisk', 'expectedShortfall'] as const).some(
    (measure) => Math.abs(a[measure] / b[measure] - 1) > MOST_MOVED,
  );

export const nameSuspects = (suspects: Doubt['suspects']): string =>
  listSome(
    suspects.map((each) => nameAdjustment(each) + (each.name === undefined ? '' : ` in ${quote(each.name)}`)),
  );

export interface Mended {
  suspects: (Suspect & { name?: string })[];
  forecasts: { nextOf: (method: string) => NextForecast[] };
  /** The exposure of the book on mended prices, divided by its exposure on the prices as they were read. */
  size?: number;
}

/**
 * Adds a `Doubt` for each level at which the headline's method gives a clearly different
 * figure on the mended prices.
 */
export function withDoubts(analysis: ForecastAnalysis, mended: Mended | undefined): ForecastAnalysis {
  if (!mended) return analysis;
  const { suspects, forecasts, size = 1 } = mended;
  const doubts = analysis.levels.flatMap((level): Doubt | [] => {
    const atLevel = (all: NextForecast[] | null): NextForecast | undefined =>
      all?.find((each) => each.level === level);
    const own = chooseHeadline(analysis, level)?.forecast ?? atLevel(analysis.next.data);
    const other = own && atLevel(attempt(() => forecasts.nextOf(own.method)).data);
    if (!other) return [];
    const { valueAtRisk, expectedShortfall } = other;
    const money = other.money && {
      valueAtRisk: size * other.money.valueAtRisk,
      expectedShortfall: size * other.money.expectedShortfall,
    };
    return differs(own.money ?? own, money ?? other)
      ? { level, valueAtRisk, expectedShortfall, money, suspects }
      : [];
  });
  if (doubts.length === 0) return analysis;
  const warning = notice(
    'IN_DOUBT',
    `The forecast is in doubt: it moves by more than a tenth if the prices are mended for ${nameSuspects(suspects)}.`,
  );
  return { ...analysis, doubts, ...warn([warning, ...noticesOf(analysis)]) };
}
