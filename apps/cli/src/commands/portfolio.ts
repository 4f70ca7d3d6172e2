import {
  analyzePortfolio,
  backtestPortfolio,
  type Holdings,
  type PortfolioSettings,
  summarizePortfolio,
} from '@tailrisk/analysis';
import type { Warned } from '@tailrisk/core-stats';
import { pick } from '@tailrisk/core-stats/checks';
import { formatCell, portfolioTables, positionsTable } from '@tailrisk/report';
import { BAD_USAGE, UserError } from '../failure.js';
import { CRITERIA } from '../flags.js';
import { loadHoldings } from '../io/holdings.js';
import { ownWarnings } from '../io/input.js';
import type { PositionFlags } from '../io/positions.js';
import { printComparison } from '../terminal/answers.js';
import { printJson } from '../terminal/json.js';
import { progressBar } from '../terminal/progress.js';
import { printResult } from '../terminal/table.js';
import { printWarnings } from '../terminal/text.js';
import { describeSpan } from './shared.js';

interface Flags
  extends
    PositionFlags,
    Pick<PortfolioSettings, 'margins' | 'family' | 'truncation' | 'tailSize' | 'paths' | 'seed'> {
  level: number[];
  criterion?: keyof typeof CRITERIA;
  bootstrap?: number;
  backtest?: boolean;
  window?: number;
  refitEvery?: number;
}

function compareModels(holdings: Holdings, used: Warned[], flags: Flags): void {
  const tested = backtestPortfolio(holdings, {
    ...pick(flags, ['window', 'refitEvery', 'seed']),
    levels: flags.level,
    onProgress: progressBar('Backtesting'),
  });
  const { window, forecasts } = tested;
  printWarnings(ownWarnings(tested, used));
  if (flags.json) printJson({ ...tested, outcomes: undefined, rolling: undefined });
  else
    printComparison(
      `${describeSpan(tested, 'simple returns in percent')} ${formatCell(forecasts, 0)} forecasts from a window of ${window}.`,
      tested,
      holdings.times?.subarray(window) ?? null,
    );
}

export async function run(files: string[], flags: Flags): Promise<void> {
  const { value, criterion = 'aic' } = flags;
  if (!flags.backtest && (flags.window ?? flags.refitEvery) !== undefined)
    throw new UserError(BAD_USAGE, '--window and --refit-every need --backtest.');
  const { holdings, used } = await loadHoldings(files, flags);
  if (flags.backtest) {
    compareModels(holdings, used, flags);
    return;
  }
  const analysis = analyzePortfolio(holdings, {
    ...pick(flags, ['margins', 'family', 'truncation', 'tailSize', 'paths', 'seed']),
    levels: flags.level,
    criterion: CRITERIA[criterion],
    replications: flags.bootstrap,
    onProgress: progressBar('Fitting and simulating'),
  });
  const summary = summarizePortfolio(analysis, holdings, { value });
  printWarnings(ownWarnings(summary, used));
  if (flags.json) printJson(summary);
  else
    printResult(
      [describeSpan(summary, 'simple returns in percent')],
      [
        ...portfolioTables(analysis, holdings, value),
        ...(holdings.book ? [positionsTable(holdings.book)] : []),
      ],
    );
}
