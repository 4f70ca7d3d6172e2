// The files that the page offers. Each is what the command would write.
import { type Analysis, chooseHeadline, summarize } from '@tailrisk/analysis';
import { dailyForecastsTable, toCsv } from '@tailrisk/report';
import { renderReport, renderWorkbook, type View } from '@tailrisk/report/page';
import { nameDownload, toCsvFile } from '../download-names.js';
import type { DownloadKind } from './protocol.js';

const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

function toJson(analysis: Analysis, { value }: View): string {
  const { holdings, input } = analysis.subject;
  const summary = summarize(analysis, { value: (holdings?.book ?? input === 'changes') ? undefined : value });
  const replace = (_: string, each: unknown): unknown => {
    if (each === Infinity || each === -Infinity) return String(each);
    return each instanceof Float64Array || each instanceof Int32Array ? Array.from(each) : each;
  };
  return `${JSON.stringify(summary, replace, 2)}\n`;
}

/** The record of the method that leads, beside the outcomes that it was judged on. */
function createForecasts(analysis: Analysis, { level }: View, terms: string): File {
  const { subject, forecasts } = analysis;
  const { data, reason } = forecasts.backtest;
  if (!data) throw new Error(`There are no past forecasts. ${reason}`);
  const rows = data.rolling.filter((row) => row.level === level);
  const lead =
    rows.find(({ method }) => method === chooseHeadline(forecasts, level)?.forecast.method) ?? rows[0];
  const table = dailyForecastsTable(subject, [{ ...lead, outcomes: lead.outcomes ?? data.outcomes }]);
  return toCsvFile(nameDownload(analysis, `past forecasts by ${lead.method} ${terms}`), toCsv(table));
}

export async function createDownload(kind: DownloadKind, analysis: Analysis, view: View): Promise<File> {
  const terms = `${Number((100 * view.level).toFixed(1))} ${analysis.forecasts.horizon}d`;
  const file = (content: BlobPart, what: string, type: string): File =>
    new File([content], nameDownload(analysis, what), { type });
  if (kind === 'page')
    return file(await renderReport(analysis, view), `risk report ${terms}.html`, 'text/html');
  if (kind === 'json') return file(toJson(analysis, view), `risk figures ${terms}.json`, 'application/json');
  if (kind === 'forecasts') return createForecasts(analysis, view, terms);
  return file(new Uint8Array(await renderWorkbook(analysis, view)), `risk tables ${terms}.xlsx`, XLSX);
}
