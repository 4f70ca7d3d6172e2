// Prints forecasts and backtests: first the answer in words, then the notes that were held back, then the tables.
import { type ForecastAnalysis, splitWarnings, type Valuation } from '@tailrisk/analysis';
import type { Comparison } from '@tailrisk/backtest';
import {
  chanceTables,
  comparisonTables,
  describeComparison,
  describeForecasts,
  forecastTable,
  intervalTables,
  type Table,
} from '@tailrisk/report';
import { printResult, printTables } from './table.js';
import { printParagraphs, printWarnings, releaseNotes } from './text.js';

/**
 * If every row expects the same number of breaches, moves that column into the note, to leave room for the verdicts.
 */
function withExpectedInNote(table: Table): Table {
  const j = table.columns.findIndex(({ label }) => label === 'Expected');
  const expected = table.rows[0]?.[j];
  if (typeof expected !== 'number' || table.rows.some((row) => row[j] !== expected)) return table;
  return {
    ...table,
    columns: table.columns.toSpliced(j, 1),
    rows: table.rows.map((row) => row.toSpliced(j, 1)),
    note: `${expected.toFixed(1)} breaches were expected. ${table.note ?? ''}`,
  };
}

interface Answer {
  levels: number[];
  value: number | Valuation | undefined;
  /** Warnings that concern only methods other than the headline's are printed after the tables. */
  warnings: string[];
  /** Printed after the headline. */
  paragraphs?: string[];
  /** Printed before the tables that compare methods. */
  tables?: Table[];
}

export function printForecasts(
  heading: string,
  analysis: ForecastAnalysis,
  { levels, value, warnings, paragraphs = [], tables = [] }: Answer,
): void {
  const shown = { ...analysis, levels };
  const split = levels.map((level) => splitWarnings(analysis, level));
  const leading = split.flatMap((each) => each.leading);
  const others = split.flatMap((each) => each.others).filter((warning) => !leading.includes(warning));
  printParagraphs([heading, ...describeForecasts(shown, value), ...paragraphs]);
  printWarnings([...warnings.filter((warning) => !analysis.warnings.includes(warning)), ...leading]);
  releaseNotes();
  printTables(tables);
  const size = typeof value === 'object' ? value.exposure : value;
  printTables(chanceTables(analysis, size));
  if (analysis.next.data)
    printTables(
      levels.flatMap((level) => [
        withExpectedInNote(forecastTable(analysis, level, size)),
        ...intervalTables(analysis, level),
      ]),
    );
  printWarnings(others);
}

export function printComparison(heading: string, comparison: Comparison, times: Float64Array | null): void {
  const explained = new Set<string | undefined>();
  const explainOnce = (table: Table): Table =>
    explained.has(table.note) ? { ...table, note: undefined } : (explained.add(table.note), table);
  const tables = comparison.recommendations.flatMap(({ level }) =>
    comparisonTables(comparison, level, times),
  );
  printResult([heading, ...describeComparison(comparison)], tables.map(explainOnce));
}
