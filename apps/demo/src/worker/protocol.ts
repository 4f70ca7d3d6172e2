// What the page and its worker say to each other.
import type { Analysis, AnalysisDraft, AnalysisOptions, Book, NamedSeries } from '@tailrisk/analysis';
import type { RiskError } from '@tailrisk/core-stats';
import type { View } from '@tailrisk/report/page';
import type { ReadOptions, SeriesReading } from '@tailrisk/series';

/** An error's fields, which a clone of the error itself would lose. */
export interface Problem extends Pick<RiskError, 'problem' | 'option' | 'remedy'> {
  /** The file that it is about. */
  source?: string;
}

export interface Loaded {
  series: (SeriesReading & NamedSeries)[];
  book?: Book;
  /** The columns that every file has. */
  columns: string[];
  /** Series of a wide file that could not be read, while others could. */
  problems: Problem[];
}

export interface Tasks {
  read: (files: File[], options: ReadOptions) => Promise<Loaded>;
  /** The cache comes back, because the page keeps it: a worker is lost whenever its task is cancelled. */
  analyze: (
    series: SeriesReading[],
    options: AnalysisOptions,
  ) => Promise<{ analysis: Analysis; cache: AnalysisOptions['cache'] }>;
  render: (analysis: Analysis, view: View) => Promise<string>;
}

export interface Request {
  task: keyof Tasks;
  args: unknown[];
}

export type Reply =
  { progress: number } | { draft: AnalysisDraft } | { result: unknown } | { problem: Problem };
