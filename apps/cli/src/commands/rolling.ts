import { spanOf } from '@tailrisk/analysis';
import { dynamicRiskProfile, type ProfileOptions } from '@tailrisk/entropy';
import { profileTables, toCsv } from '@tailrisk/report';
import { formatTimes } from '@tailrisk/series';
import { about, type InputFlags, loadReturns } from '../io/input.js';
import { checkOutputPath, writeText } from '../io/output-file.js';
import { printJson } from '../terminal/json.js';
import { printResult } from '../terminal/table.js';
import { printNote, printWarnings } from '../terminal/text.js';
import { describeSpan, withSeries } from './shared.js';

const SHOWN_WINDOWS = 10;

export async function run(
  file: string,
  flags: InputFlags & ProfileOptions & { out?: string },
): Promise<void> {
  const { window, step, m, r, out } = flags;
  if (out !== undefined) checkOutputPath(out, [file]);
  const series = await loadReturns(file, flags);
  const { returns, times, input } = series;
  const profile = await about(file, () => dynamicRiskProfile(returns, { window, step, m, r, times }));
  printWarnings(profile.warnings);
  const [summary, windows] = profileTables({ ...profile, input });
  if (out !== undefined) {
    await writeText(out, toCsv(windows));
    printNote(`Wrote ${windows.rows.length} windows to ${out}.`);
  }
  const latest = {
    ...windows,
    title: 'The latest windows, by their last day (--out writes them all)',
    rows: windows.rows.slice(-SHOWN_WINDOWS),
  };
  const dates = profile.times && formatTimes(profile.times);
  const figures = { windows: profile.ends.length, dates, ...profile, times: undefined };
  if (flags.json) printJson(withSeries(series, figures));
  else printResult([describeSpan(spanOf(series))], [summary, latest]);
}
