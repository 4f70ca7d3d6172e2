import { warn } from '@tailrisk/core-stats/checks';
import type { Forecasts } from './forecasts.js';
import { nameOf } from './settings.js';
import type { ForecastAnalysis } from './types.js';

/** The forecasts of a P&L that is always 0. There is nothing to fit, and nothing to test. */
export function forecastNoRisk({ methods, request: { terms } }: Forecasts, reason: string): ForecastAnalysis {
  const { levels, side, horizon } = terms;
  const none = { valueAtRisk: 0, expectedShortfall: 0 };
  const names = methods.map(nameOf);
  const data = names.flatMap((method) =>
    levels.map((level) => ({
      method,
      level,
      side,
      horizon,
      ...none,
      money: { ...none },
      interval: null,
      plausible: true,
      ...warn([]),
    })),
  );
  return { ...terms, methods: names, next: { data }, backtest: { data: null, reason }, ...warn([]) };
}
