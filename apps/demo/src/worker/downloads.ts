// The files that the page offers. Each is what the command would write.
import { type Analysis, chooseRecord, summarize } from '@tailrisk/analysis';
import { toJson } from '@tailrisk/core-stats';
import { dailyForecastsTable, toCsv } from '@tailrisk/report';
import { renderReport, renderWorkbook, type View } from '@tailrisk/report/page';
import { nameDownload, toCsvFile } from '../download-names.js';
import type { DownloadKind } from './protocol.js';

const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

function writeSummary(analysis: Analysis, { value }: View): string {
  const { holdings, input } = analysis.subject;
  const summary = summarize(analysis, { value: (holdings?.book ?? input === 'changes') ? undefined : value });
  return `${toJson(summary, 2)}\n`;
}

function createForecasts(analysis: Analysis, { level }: View, terms: string): File {
  const { subject, forecasts } = analysis;
  const lead = chooseRecord(forecasts, level);
  if (!lead) throw new Error(`There are no past forecasts. ${forecasts.backtest.reason ?? ''}`);
  const table = dailyForecastsTable(subject, [lead]);
  return toCsvFile(nameDownload(analysis, `past forecasts by ${lead.method} ${terms}`), toCsv(table));
}

export async function createDownload(kind: DownloadKind, analysis: Analysis, view: View): Promise<File> {
  const terms = `${Number((100 * view.level).toFixed(1))} ${analysis.forecasts.horizon}d`;
  const file = (content: BlobPart, what: string, type: string): File =>
    new File([content], nameDownload(analysis, what), { type });
  if (kind === 'page')
    return file(await renderReport(analysis, view), `risk report ${terms}.html`, 'text/html');
  if (kind === 'json')
    return file(writeSummary(analysis, view), `risk figures ${terms}.json`, 'application/json');
  if (kind === 'forecasts') return createForecasts(analysis, view, terms);
  return file(new Uint8Array(await renderWorkbook(analysis, view)), `risk tables ${terms}.xlsx`, XLSX);
}
