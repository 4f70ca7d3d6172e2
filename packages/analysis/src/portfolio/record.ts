// A quick backtest of the one model that `analyzePortfolio` simulates.
import { compareForecasts, type MethodResult } from '@tailrisk/backtest';
import type { Notice, ProgressListener } from '@tailrisk/core-stats';
import { checkSeed, notice } from '@tailrisk/core-stats/checks';
import type { MarginKind } from '@tailrisk/portfolio';
import {
  asSumOfReturns,
  type Dependence,
  filteredCopula,
  rollBook,
  staticCopula,
} from '@tailrisk/scenarios/internal';
import { attempt } from '../common/part.js';
import { chooseWindow } from '../forecast/settings.js';
import { type Holdings, totalsOf } from './holdings.js';

const LEAST_DAYS = 500;
/** The number of refits over the whole backtest. Few are needed, because a fit to all earlier days changes slowly. */
const REFITS = 10;

interface RecordSettings extends Dependence {
  levels: readonly number[];
  margins: MarginKind;
  seed?: number;
  tailSize?: number;
  onProgress: ProgressListener;
}

export function recordOfModel(
  holdings: Pick<Holdings, 'names' | 'weights' | 'returns'>,
  { levels, margins, seed, tailSize, onProgress, ...dependence }: RecordSettings,
): MethodResult[] | null {
  const returns = totalsOf(holdings);
  const days = returns.length;
  if (days < LEAST_DAYS) return null;
  const window = chooseWindow(days);
  const tailShare = tailSize === undefined ? undefined : tailSize / days;
  const model =
    margins === 'garch-evt' ? filteredCopula(dependence, tailShare) : staticCopula(margins, dependence);
  const { rows } = rollBook(asSumOfReturns(holdings), model, {
    method: dependence.family,
    levels,
    isSmooth: false,
    window,
    expanding: true,
    refitEvery: Math.ceil((days - window) / REFITS),
    seed: checkSeed(seed),
    returns,
    onProgress,
  });
  return attempt(() => compareForecasts(returns.subarray(window), rows, { seed })).data?.results ?? null;
}

export function warnAboutRecord(record: MethodResult[] | null, margins: MarginKind): Notice[] {
  const failed = record?.findLast(({ severity }) => severity);
  if (!failed) return [];
  const { level, findings, exceedances, expectedExceedances, observations } = failed;
  const remedy =
    margins === 'garch-evt'
      ? "Compare it with the report's figure."
      : "It describes a typical day; for tomorrow, take the report's figure or garch-evt margins.";
  return [
    notice(
      'POOR_RECORD',
      `This model failed its backtest at ${Number((100 * level).toPrecision(10))}% (${findings.join(', ')}), with ${exceedances} breaches in ${observations} days where ${expectedExceedances.toFixed(1)} were expected. ${remedy}`,
    ),
  ];
}
