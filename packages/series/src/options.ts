import { RiskError } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkFlag,
  checkOptions,
  invalidArgument,
  RETURN_UNITS,
} from '@tailrisk/core-stats/internal';
import { DAY, utcTime } from './time.js';
import type { InputKind, ReadOptions } from './types.js';

export const INPUT_KINDS: readonly InputKind[] = ['prices', ...RETURN_UNITS];

export interface Settings extends ReadOptions {
  input: InputKind;
  ranges: boolean;
  skipNonPositive: boolean;
  /** Times from `start` up to, but not including, `end` are kept. */
  start: number;
  end: number;
}

/** The start and end of a year, month or day. */
function parsePeriod(text: string, name: string): [number, number] {
  const [year, month, day] = (/^(\d{4})(?:-(\d\d)(?:-(\d\d))?)?$/.exec(text) ?? [])
    .slice(1)
    .map((part) => (part ? Number(part) : undefined));
  const start = utcTime(year ?? NaN, month ?? 1, day ?? 1);
  if (year === undefined || Number.isNaN(start))
    throw invalidArgument(name, 'a date such as 2020-03-16, 2020-03 or 2020', text);
  return [start, day === undefined ? Date.UTC(year, month ?? 12) : start + DAY];
}

export function settle(options: ReadOptions): Settings {
  const texts = ['column', 'ticker', 'from', 'to', 'encoding', 'sheet', 'name'] as const;
  checkOptions(options, [
    ...texts,
    'input',
    'dateOrder',
    'decimal',
    'missing',
    'duplicates',
    'skipNonPositive',
    'ranges',
  ]);
  for (const name of texts)
    if (!['string', 'undefined'].includes(typeof options[name]))
      throw invalidArgument(name, 'text', options[name]);
  const { dateOrder, decimal, duplicates, missing = [], from, to } = options;
  if (dateOrder !== undefined) checkChoice(dateOrder, 'dateOrder', ['dmy', 'mdy', 'ymd']);
  if (decimal !== undefined) checkChoice(decimal, 'decimal', ['.', ',']);
  if (duplicates !== undefined) checkChoice(duplicates, 'duplicates', ['first', 'last']);
  if (!(missing instanceof Array) || missing.some((text) => typeof text !== 'string'))
    throw invalidArgument('missing', 'a list of texts', missing);
  const start = from === undefined ? -Infinity : parsePeriod(from, 'from')[0];
  const end = to === undefined ? Infinity : parsePeriod(to, 'to')[1];
  if (start >= end) throw new RiskError('INVALID_ARGUMENT', `from (${from}) is after to (${to}).`);
  return {
    ...options,
    input: checkChoice(options.input ?? 'prices', 'input', INPUT_KINDS),
    ranges: checkFlag(options.ranges ?? true, 'ranges'),
    skipNonPositive: Boolean(options.skipNonPositive),
    start,
    end,
  };
}
