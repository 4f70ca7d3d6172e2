import { rankModels, spanOf } from '@tailrisk/analysis';
import { pick } from '@tailrisk/core-stats/checks';
import { fitGarch, garchDiagnostics, type GarchOptions } from '@tailrisk/garch';
import { garchTables, rankingTable } from '@tailrisk/report';
import { BAD_DATA, UserError } from '../failure.js';
import { about, type InputFlags, loadReturns } from '../io/input.js';
import { printJson } from '../terminal/json.js';
import { printResult } from '../terminal/table.js';
import { printWarnings } from '../terminal/text.js';
import { describeSpan, withSeries } from './shared.js';

interface Flags extends InputFlags, Omit<GarchOptions, 'model' | 'dist'> {
  model?: GarchOptions['model'][];
  dist?: GarchOptions['dist'][];
}

/** Pairs every model with every law. If EWMA is among the models, `--decay` applies to EWMA only. */
function listCandidates(flags: Flags): GarchOptions[] {
  const { model: models = [undefined], dist: laws = [undefined], decay } = flags;
  return [...new Set(models)].flatMap((model) =>
    [...new Set(laws)].map((dist) => ({
      ...pick(flags, ['ar', 'ma', 'archLags', 'garchLags', 'mean']),
      model,
      dist,
      decay: model === 'ewma' || !models.includes('ewma') ? decay : undefined,
    })),
  );
}

export async function run(file: string, flags: Flags): Promise<void> {
  const series = await loadReturns(file, flags);
  const { input } = series;
  const candidates = listCandidates(flags);
  if (candidates.length > 1) {
    const ranking = await about(file, () => rankModels(series.returns, candidates));
    printWarnings(ranking.warnings);
    if (flags.json) printJson(withSeries(series, ranking));
    else printResult([describeSpan(spanOf(series))], [rankingTable({ ...ranking, input })]);
    return;
  }
  const fit = await about(file, () => fitGarch(series.returns, candidates[0]));
  if (fit.status === 'failed')
    throw new UserError(
      BAD_DATA,
      'This model could not be fitted to this series: its likelihood has no maximum. Try a simpler one.',
    );
  printWarnings(fit.warnings);
  const daily = { residuals: undefined, volatility: undefined, recent: undefined };
  if (flags.json) printJson({ ...withSeries(series, fit), ...daily, diagnostics: garchDiagnostics(fit) });
  else printResult([describeSpan(spanOf(series))], garchTables({ ...fit, input }));
}
