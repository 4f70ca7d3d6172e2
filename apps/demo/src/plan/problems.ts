// The library's errors name its options. Here they must name, and appear beside, a control.
import type { RemedySetting } from '@tailrisk/core-stats';
import type { Problem } from './protocol.js';

/** Each control has the id of the option that it sets. */
const LABELS: Partial<Record<string, string>> = {
  column: 'Column',
  from: 'From',
  to: 'To',
  input: 'The values are',
  dateOrder: 'Date order',
  decimal: 'Decimal mark',
  duplicates: 'A date with two values',
  missing: 'Text that means a missing value',
  sheet: 'Sheet, or file in a zip',
  skipNonPositive: 'Skip prices of zero or below',
  window: 'Window',
  tailSize: 'Tail size',
  horizon: 'Horizon',
  methods: 'Methods',
  weights: 'Weights',
  book: 'Holdings',
  base: 'Base currency',
  replays: 'Replay',
  shocks: 'Shock',
  others: 'Leave the others still',
  reverse: 'Find moves that lose',
};

/** The id of the control that caused a problem, or that can settle it. */
export function controlFor({ option, remedy }: Problem): string {
  const options = [option, ...(remedy?.settings ?? []).map((setting) => setting.option)];
  return options.find((name) => name !== undefined && name in LABELS) ?? 'files';
}

function wordSettings(settings: readonly RemedySetting[]): string {
  const labels = [...new Set(settings.flatMap(({ option }) => LABELS[option] ?? []))];
  const [{ value }] = settings;
  const isTheOne = settings.length === 1 && (typeof value === 'string' || typeof value === 'number');
  return (
    labels.map((label) => `“${label}”`).join(' or ') +
    (isTheOne && labels.length > 0 ? ` set to ${value}` : '')
  );
}

export function inWords({ source, option, problem, remedy }: Problem): string {
  const subject = option && (option in LABELS ? `“${LABELS[option]}”` : option);
  // Advice about an option that this page lacks is left out.
  const choices = remedy?.settings && wordSettings(remedy.settings);
  const advice = remedy?.settings ? choices && `${remedy.advice} ${choices}.` : remedy?.advice;
  return [source && `${source}:`, subject, problem, advice].filter(Boolean).join(' ');
}
