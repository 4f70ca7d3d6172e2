import type { Table } from '../tables/table.js';

/** The display choices, which can change without refitting any model. */
export interface View {
  /** One of the analysis's levels. */
  level: number;
  /**
   * The position's value, used for amounts of money. If the input is levels, the money that a move of 1 is worth. A
   * book and a series of changes have their own size.
   */
  value: number;
}

export interface RenderContext {
  document: Document;
  /** The room for a section, in pixels. */
  width: number;
  /** Give this callback on a live page. Charts then get tooltips, and each table gets a button that calls it. */
  onDownload?: (table: Table) => void;
}
