import type { FactorKind } from '@tailrisk/scenarios';
import { chooseHeadline } from '../forecast/headline.js';
import type { Analysis } from './analyze.js';

/** The headline's ES at one level, split by position, currency and factor. `money` figures are null without a value. */
export interface ContributionSummary {
  level: number;
  method: string;
  expectedShortfall: number;
  money: number | null;
  assets: (ShareOfShortfall & { name: string; afterSale: Omit<ShareOfShortfall, 'share'> | null })[];
  currencies: (ShareOfShortfall & { currency: string; ofExchangeRate: Omit<ShareOfShortfall, 'share'> })[];
  factors: (ShareOfShortfall & { kind: FactorKind })[];
}

export interface ShareOfShortfall {
  share: number;
  /** This part of the ES in percentage points. `money` is the same part as an amount. */
  expectedShortfall: number;
  money: number | null;
}

export function summarizeContributions(
  { forecasts, attribution }: Analysis,
  value: number | null,
): ContributionSummary[] {
  return (attribution?.data ?? []).flatMap(({ level, assets, currencies, factors = [] }) => {
    const forecast = chooseHeadline(forecasts, level)?.forecast;
    if (!forecast || !Number.isFinite(forecast.expectedShortfall)) return [];
    const whole = value === null ? NaN : value * (forecast.money?.expectedShortfall ?? NaN);
    const part = (share: number): Omit<ShareOfShortfall, 'share'> => ({
      expectedShortfall: share * forecast.expectedShortfall,
      money: Number.isFinite(whole) ? share * whole : null,
    });
    return {
      level,
      method: forecast.method,
      ...part(1),
      assets: assets.map(({ name, share, afterSale }) => ({
        name,
        share,
        ...part(share),
        afterSale: afterSale === null ? null : part(afterSale),
      })),
      currencies: currencies.map(({ currency, share, ofExchangeRate }) => ({
        currency,
        share,
        ...part(share),
        ofExchangeRate: part(ofExchangeRate),
      })),
      factors: factors.map(({ kind, share }) => ({ kind, share, ...part(share) })),
    };
  });
}
