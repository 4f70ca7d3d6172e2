import { spanOf } from '@tailrisk/analysis';
import { fitGarch, garchDiagnostics, type GarchOptions } from '@tailrisk/garch';
import { garchTables } from '@tailrisk/report';
import { BAD_DATA, UserError } from '../failure.js';
import { about, type InputFlags, loadReturns } from '../io/input.js';
import { pick } from '../pick.js';
import { printJson } from '../terminal/json.js';
import { printResult } from '../terminal/table.js';
import { printWarnings } from '../terminal/text.js';
import { describeSpan, withSeries } from './shared.js';

export async function run(file: string, flags: InputFlags & GarchOptions): Promise<void> {
  const series = await loadReturns(file, flags);
  const { input } = series;
  const fit = await about(file, () =>
    fitGarch(
      series.returns,
      pick(flags, ['model', 'dist', 'ar', 'ma', 'archLags', 'garchLags', 'mean', 'decay']),
    ),
  );
  if (fit.status === 'failed')
    throw new UserError(BAD_DATA, 'This model has no maximum likelihood on this series. Try a simpler one.');
  printWarnings(fit.warnings);
  const daily = { residuals: undefined, volatility: undefined, recent: undefined };
  if (flags.json) printJson({ ...withSeries(series, fit), ...daily, diagnostics: garchDiagnostics(fit) });
  else printResult([describeSpan(spanOf(series))], garchTables({ ...fit, input }));
}
