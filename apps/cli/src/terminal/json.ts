import { escapeControls } from './text.js';

/** JSON has no infinity, and null means "not available" here, so an infinite figure is the string "Infinity". */
function replace(_key: string, value: unknown): unknown {
  if (value === Infinity || value === -Infinity) return String(value);
  return value instanceof Float64Array || value instanceof Int32Array ? Array.from(value) : value;
}

export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, replace, indent).split('\n').map(escapeControls).join('\n');
}

export function printJson(value: unknown): void {
  process.stdout.write(`${toJson(value, 2)}\n`);
}
