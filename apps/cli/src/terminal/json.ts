import { toJson } from '@tailrisk/core-stats';
import { escapeControls } from './text.js';

export function printJson(value: unknown): void {
  process.stdout.write(`${toSafeJson(value, 2)}\n`);
}

/** JSON in which no character of a user's names can control the terminal. */
export const toSafeJson = (value: unknown, indent?: number): string =>
  toJson(value, indent).split('\n').map(escapeControls).join('\n');
