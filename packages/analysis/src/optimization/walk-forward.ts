import { listSome, quote } from '@tailrisk/core-stats/checks';
import { type RealizedRisk, walkForward, type WalkForwardOptions } from '@tailrisk/portfolio';
import { formatTimes } from '@tailrisk/series';
import { byAsset, type Holdings } from '../holdings.js';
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

/** Missing returns are estimated by regressions on the whole history, before any window is cut from it. */
function warnAboutLookAhead({ filled = [] }: Holdings): string[] {
  if (filled.length === 0) return [];
  const list = listSome(filled.map(({ name, days }) => `${quote(name)} (${days})`));
  return [
    `Some returns are estimated from the whole history, so on those days the walk-forward test is not out of sample: ${list}. For a clean test, use dates on which every asset has prices.`,
  ];
}

export async function walkHoldingsForward(
  holdings: Holdings,
  options: WalkForwardOptions,
): Promise<{ summary: WalkForwardSummary; warnings: string[] }> {
  const { returns, names, times } = holdings;
  const { optimum, equalWeights, rebalances, warnings, ...rest } = await walkForward(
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
    warnings: [...warnings, ...warnAboutLookAhead(holdings)],
  };
}
