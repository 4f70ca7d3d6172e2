import type { BacktestSummary } from '@tailrisk/analysis';
import { formatCell, formatLevel } from '@tailrisk/report';
import { toJson } from '../terminal/json.js';
import { formatRow } from '../terminal/table.js';
import { printLines } from '../terminal/text.js';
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
      process.stdout.write(`${isFirst ? '{"series":[' : ','}\n${toJson(entry)}`);
      isFirst = false;
    },
    finish: () => void process.stdout.write('\n]}\n'),
  };
}

function cellsOf({ name, forecasts, recommendations, results }: BacktestSummary): string[] {
  const perLevel = recommendations.flatMap(({ level, method, lowestLoss }) => {
    const best = results.find((result) => result.level === level && result.method === (method ?? lowestLoss));
    const none = best?.verdict === 'too little data' ? 'too little data' : 'none passed';
    return [
      method ?? none,
      method && best ? `${best.exceedances} / ${formatCell(best.expectedExceedances, 1)}` : '',
    ];
  });
  return [name, String(forecasts), ...perLevel];
}

/** Widths are fixed, because later rows are not known yet. */
export function tablePrinter(levels: readonly number[]): Printer {
  const labels = [
    'Series',
    'Forecasts',
    ...levels.flatMap((level) => [`Recommended at ${formatLevel(level)}`, 'Breaches / exp.']),
  ];
  const widths = labels.map((label, j) =>
    j === 0 ? 18 : j % 2 === 0 ? Math.max(19, label.length) : label.length,
  );
  const row = (cells: string[]): string =>
    formatRow(
      cells,
      widths,
      labels.map((_, j) => j % 2 === 1),
    );
  let header = [row(labels), row(widths.map((width) => '-'.repeat(width)))];
  return {
    print(outcome) {
      printLines([
        ...header,
        'summary' in outcome
          ? row(cellsOf(outcome.summary))
          : `${row([outcome.name]).padEnd(widths[0])}  failed: ${outcome.error}`,
      ]);
      header = [];
    },
    finish: () => undefined,
  };
}
