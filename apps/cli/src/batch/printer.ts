import type { BacktestSummary } from '@tailrisk/analysis';
import { formatCell, formatLevel } from '@tailrisk/report';
import { toSafeJson } from '../terminal/json.js';
import { formatRow, wrapCell } from '../terminal/layout.js';
import { escapeControls, printLines, wrap } from '../terminal/text.js';
import type { Outcome } from './job.js';

/** Prints each series' outcome as it comes. */
export interface Printer {
  print: (outcome: Outcome) => void;
  finish: () => void;
}

export function jsonPrinter(): Printer {
  let isFirst = true;
  return {
    print(outcome) {
      const entry = 'summary' in outcome ? outcome.summary : { name: outcome.name, error: outcome.error };
      process.stdout.write(`${isFirst ? '{"series":[' : ','}\n${toSafeJson(entry)}`);
      isFirst = false;
    },
    finish: () => void process.stdout.write('\n]}\n'),
  };
}

const LABELS = ['Series', 'Forecasts', 'Level', 'Recommended', 'Breaches', 'Expected'];
/** The column widths are fixed, because each row is printed before the later rows are known. */
const WIDTHS = [22, 9, 6, 17, 8, 8];
const IS_NUMBER = [false, true, true, false, true, true];

const row = (cells: string[]): string => formatRow(cells, WIDTHS, IS_NUMBER);

/** A row for each level, without the series' name. */
function cellsOf({ forecasts, recommendations, results }: BacktestSummary): string[][] {
  return recommendations.map(({ level, method, lowestLoss }, i) => {
    const best = results.find((result) => result.level === level && result.method === (method ?? lowestLoss));
    const none = best?.verdict === 'too little data' ? 'too little data' : 'none passed';
    const counts = method && best ? [String(best.exceedances), formatCell(best.expectedExceedances, 1)] : [];
    return [i === 0 ? String(forecasts) : '', formatLevel(level), method ?? none, ...counts];
  });
}

function linesOf(outcome: Outcome): string[] {
  const name = wrapCell(
    escapeControls('summary' in outcome ? outcome.summary.name : outcome.name),
    WIDTHS[0],
  );
  const rest =
    'summary' in outcome
      ? cellsOf(outcome.summary).map((cells) => row(['', ...cells]).slice(WIDTHS[0]))
      : wrap(`failed: ${outcome.error}`, row(LABELS).length - WIDTHS[0] - 2).map((line) => `  ${line}`);
  return Array.from({ length: Math.max(name.length, rest.length) }, (_, i) =>
    ((name.at(i) ?? '').padEnd(WIDTHS[0]) + (rest.at(i) ?? '')).trimEnd(),
  );
}

export function tablePrinter(): Printer {
  let header = [row(LABELS), row(WIDTHS.map((width) => '-'.repeat(width)))];
  return {
    print(outcome) {
      printLines([...header, ...linesOf(outcome)]);
      header = [];
    },
    finish: () => undefined,
  };
}
