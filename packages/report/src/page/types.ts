import type { Table } from '../tables/table.js';

/** What can change without any refitting. */
export interface View {
  /** One of the analysis's levels. */
  level: number;
  /** The position's value, for amounts of money; for levels, the worth of a move of 1. A book and changes have their own. */
  value: number;
}

export interface RenderContext {
  document: Document;
  /** The room for a section, in pixels. */
  width: number;
  /** For a live page: charts get tooltips, and tables a button that calls this. */
  onDownload?: (table: Table) => void;
}
