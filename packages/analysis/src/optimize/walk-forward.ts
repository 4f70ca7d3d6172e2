import type { Notice } from '@tailrisk/core-stats';
import { noticesOf } from '@tailrisk/core-stats/checks';
import { type RealizedRisk, walkForward, type WalkForwardOptions } from '@tailrisk/portfolio';
import { formatTimes } from '@tailrisk/series';
import { byAsset, type Holdings, warnAboutLookAhead } from '../portfolio/holdings.js';
import type { WalkForwardSummary } from './types.js';

const withoutReturns = ({
  valueAtRisk,
  expectedShortfall,
  meanReturn,
  worstLoss,
}: RealizedRisk): WalkForwardSummary['optimum'] => ({
  valueAtRisk,
  expectedShortfall,
  meanReturn,
  worstLoss,
});

export async function walkHoldingsForward(
  holdings: Holdings,
  options: WalkForwardOptions,
): Promise<{ summary: WalkForwardSummary; notices: Notice[] }> {
  const { returns, names, times } = holdings;
  const { optimum, equalWeights, rebalances, warnings, notices, ...rest } = await walkForward(
    { returns, names, units: 'percent-returns' },
    options,
  );
  const dates = times && formatTimes(times);
  return {
    summary: {
      ...rest,
      days: optimum.returns.length,
      from: dates?.[rest.window] ?? null,
      to: dates?.at(-1) ?? null,
      optimum: withoutReturns(optimum),
      equalWeights: withoutReturns(equalWeights),
      rebalances: rebalances.map((each) => ({
        date: dates?.[each.day] ?? null,
        ...each,
        weights: byAsset(holdings, each.weights),
      })),
    },
    notices: [...noticesOf({ warnings, notices }), ...warnAboutLookAhead(holdings, 'the walk-forward test')],
  };
}
