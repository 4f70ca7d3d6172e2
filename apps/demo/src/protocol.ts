// What the page and its worker say to each other.
import type { RiskErrorCode } from '@tailrisk/core-stats';
import type { Analysis, AnalysisOptions } from '@tailrisk/report';
import type { View } from '@tailrisk/report/page';
import type { ReadOptions, SeriesReading } from '@tailrisk/series';

export interface Problem {
  /** Absent if the fault is not the input's. */
  code?: RiskErrorCode;
  message: string;
}

export interface Loaded {
  series: SeriesReading[];
  /** The columns that every file has. */
  columns: string[];
  /** Series of a wide file that could not be read, while others could. */
  problems: Problem[];
}

export interface Tasks {
  read: (files: File[], options: ReadOptions) => Promise<Loaded>;
  analyze: (series: SeriesReading[], options: AnalysisOptions, kept: Partial<Analysis>) => Promise<Analysis>;
  render: (analysis: Analysis, view: View) => Promise<string>;
}

export interface Request {
  task: keyof Tasks;
  args: unknown[];
}

export type Reply = { progress: number } | { result: unknown } | { problem: Problem };
