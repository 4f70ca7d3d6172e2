// What the page and its workers say to each other.
import type {
  Analysis,
  AnalysisDraft,
  AnalysisOptions,
  Book,
  BookFigures,
  NamedSeries,
} from '@tailrisk/analysis';
import type { RiskError } from '@tailrisk/core-stats';
import type { View } from '@tailrisk/report/page';
import type { FileEntry, Role, Settings } from '../workspace/workspace.js';

/** An error's fields, which a clone of the error itself would lose. */
export type Problem = Pick<RiskError, 'problem' | 'problems' | 'option' | 'remedy'>;

/** The settings that apply to every file. */
export type SharedReading = Pick<Settings, 'from' | 'to' | 'ranges' | 'repair'>;

export interface FileReading {
  /** What it was read as. */
  role: Role;
  series: NamedSeries[];
  book?: Book;
  /** Series that could not be read, while others could. */
  failures: { name: string; problem: Problem }[];
  /** Why nothing could be read. */
  problem?: Problem;
  columns: string[];
  /** What the reader chose or passed over. */
  notes: string[];
}

/** `earlier` is how the file was read before, if no choice about it has changed since. */
export type FileToRead = [entry: FileEntry, bytes: ArrayBuffer | undefined, earlier?: FileReading];

/** Options that the analysis can do without, and the field that they come from. */
export interface Question {
  field: string;
  options: AnalysisOptions;
}

export interface Job {
  series: NamedSeries[];
  options: AnalysisOptions;
  questions: Question[];
}

export interface Answer {
  analysis: Analysis;
  unanswered: { field: string; problem: Problem }[];
  /** The page keeps the cache, because a worker is lost whenever its task is cancelled. */
  cache: AnalysisOptions['cache'];
}

export interface VersionFigures extends BookFigures {
  base: string | null;
  method: string;
}

export type DownloadKind = 'page' | 'json' | 'forecasts' | 'workbook';

export interface Tasks {
  read: (files: FileToRead[], shared: SharedReading) => Promise<FileReading[]>;
  analyze: (job: Job) => Promise<Answer>;
  /** Null for a book that cannot be valued. */
  compare: (job: Job, books: Book[]) => (VersionFigures | null)[];
  download: (kind: DownloadKind, analysis: Analysis, view: View) => Promise<File>;
}

export interface Request {
  task: keyof Tasks;
  args: unknown[];
}

export type Reply =
  { progress: number } | { draft: AnalysisDraft } | { result: unknown } | { problem: Problem };
