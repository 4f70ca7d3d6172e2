import { analyzePortfolio, type PortfolioSettings, summarizePortfolio } from '@tailrisk/analysis';
import { portfolioTables, positionsTable } from '@tailrisk/report';
import { CRITERIA } from '../flags.js';
import { loadHoldings } from '../io/holdings.js';
import type { PositionFlags } from '../io/positions.js';
import { pick } from '../pick.js';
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
}

export async function run(files: string[], flags: Flags): Promise<void> {
  const { value, criterion = 'aic' } = flags;
  const holdings = await loadHoldings(files, flags);
  const analysis = analyzePortfolio(holdings, {
    ...pick(flags, ['margins', 'family', 'truncation', 'tailSize', 'paths', 'seed']),
    levels: flags.level,
    criterion: CRITERIA[criterion],
    replications: flags.bootstrap,
    onProgress: progressBar('Fitting copulas'),
  });
  const summary = summarizePortfolio(analysis, holdings, { value });
  printWarnings(summary.warnings);
  if (flags.json) printJson(summary);
  else
    printResult(describeSpan(summary, 'simple returns in percent'), [
      ...portfolioTables(analysis, holdings, value),
      ...(holdings.book ? [positionsTable(holdings.book)] : []),
    ]);
}
