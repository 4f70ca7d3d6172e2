import type { Figure } from '../charts/figure.js';
import type { Table } from '../tables/table.js';

/** `folded` tables start closed. */
export type Block =
  | { figure: Figure }
  | { table: Table; folded?: boolean; half?: boolean }
  | { missing: string; reason: string }
  | { warnings: string[] };

export function failedBlock(name: string, error: unknown): Block {
  return { missing: name, reason: error instanceof Error ? error.message : String(error) };
}
