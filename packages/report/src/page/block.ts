import type { Analysis, Part } from '@tailrisk/analysis';
import { inPeriod } from '@tailrisk/analysis/internal';
import type { Figure } from '../charts/figure.js';
import { type Table, tableInPeriod } from '../tables/table.js';
import type { View } from './types.js';

/** One card of a section. A `folded` table starts closed. */
export type Block =
  | { figure: Figure }
  | { table: Table; folded?: boolean; half?: boolean }
  | { missing: string; reason: string }
  | { warnings: string[] }
  | { text: string };

export function failedBlock(name: string, error: unknown): Block {
  return { missing: name, reason: error instanceof Error ? error.message : String(error) };
}
export interface Section {
  title: string;
  /** The part of the analysis that the section shows. `usesView` says whether the section depends on the `View`. */
  part: Exclude<keyof Analysis, 'keys'>;
  usesView: boolean;
  blocks: (analysis: Analysis, view: View) => Block[];
}

export function show<Data>(name: string, part: Part<Data>, blocks: (data: Data) => Block[]): Block[] {
  if (part.reason !== undefined) return [{ missing: name, reason: part.reason }];
  try {
    return blocks(part.data);
  } catch (error) {
    return [failedBlock(name, error)];
  }
}

/** Captions say "day". This replaces the word with the series' period, if the rows are not days. */
function blockInPeriod(block: Block, period: string | undefined): Block {
  if (period === undefined) return block;
  if ('figure' in block) {
    const [title, result, reading] = (['title', 'result', 'reading'] as const).map((key) =>
      inPeriod(block.figure[key], period),
    );
    return {
      figure: { ...block.figure, title, result, reading },
    };
  }
  if ('table' in block) return { ...block, table: tableInPeriod(block.table, period) };
  return 'reason' in block ? { ...block, reason: inPeriod(block.reason, period) } : block;
}

/** A section's title and blocks, with "day" replaced by the series' period. */
export function composeSection(
  { title, part, blocks }: Section,
  analysis: Analysis,
  view: View,
): { title: string; blocks: Block[] } {
  // Stress tests refer to calendar days and months, so their wording is left unchanged.
  const period = part === 'stress' ? undefined : analysis.subject.period;
  return {
    title: inPeriod(title, period),
    blocks: blocks(analysis, view).map((block) => blockInPeriod(block, period)),
  };
}

/** A table with more rows than this starts closed. */
const OPEN_ROWS = 20;

export const foldIfLong = (table: Table): Block => ({ table, folded: table.rows.length > OPEN_ROWS });
export const warnings = (list: string[] = []): Block[] => (list.length > 0 ? [{ warnings: list }] : []);
export const figures = (...list: Figure[]): Block[] => list.map((figure) => ({ figure }));
