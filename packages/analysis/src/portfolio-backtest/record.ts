// A quick backtest of the one model that `analyzePortfolio` simulates.
import { compareForecasts, type MethodResult } from '@tailrisk/backtest';
import type { ProgressListener } from '@tailrisk/core-stats';
import { checkSeed } from '@tailrisk/core-stats/checks';
import type { MarginKind } from '@tailrisk/portfolio';
import { combine } from '@tailrisk/portfolio/internal';
import { chooseWindow } from '../forecasts.js';
import { attempt } from '../part.js';
import { type Dependence, filteredCopula, staticCopula } from './models.js';
import { rollModel } from './roll.js';

const LEAST_DAYS = 500;
/** A fit to all earlier days changes slowly. */
const REFITS = 10;

interface RecordSettings extends Dependence {
  levels: readonly number[];
  margins: MarginKind;
  seed?: number;
  tailSize?: number;
  onProgress: ProgressListener;
}

export function recordOfModel(
  returns: Float64Array[],
  weights: number[],
  { levels, margins, seed, tailSize, onProgress, ...dependence }: RecordSettings,
): MethodResult[] | null {
  const days = returns[0].length;
  if (days < LEAST_DAYS) return null;
  const window = chooseWindow(days);
  const tailShare = tailSize === undefined ? undefined : tailSize / days;
  let refits = 0;
  const model =
    margins === 'garch-evt' ? filteredCopula(dependence, tailShare) : staticCopula(margins, dependence);
  const rows = rollModel(
    dependence.family,
    model,
    returns,
    { weights, levels },
    {
      window,
      expanding: true,
      refitEvery: Math.ceil((days - window) / REFITS),
      seed: checkSeed(seed),
      onRefit: () => {
        onProgress(++refits, REFITS);
      },
    },
  );
  return (
    attempt(() => compareForecasts(combine(returns, weights).subarray(window), rows, { seed })).data
      ?.results ?? null
  );
}

export function warnAboutRecord(record: MethodResult[] | null, margins: MarginKind): string[] {
  const failed = record?.findLast(({ severity }) => severity);
  if (!failed) return [];
  const { level, findings, exceedances, expectedExceedances, observations } = failed;
  const remedy =
    margins === 'garch-evt'
      ? "Compare it with the report's figure."
      : "It describes a typical day; for tomorrow, take the report's figure or garch-evt margins.";
  return [
    `This model failed its backtest at ${Number((100 * level).toPrecision(10))}% (${findings.join(', ')}), with ${exceedances} breaches in ${observations} days where ${expectedExceedances.toFixed(1)} were expected. ${remedy}`,
  ];
}
