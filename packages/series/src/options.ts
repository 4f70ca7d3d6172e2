import {
  checkAbove,
  checkChoice,
  checkFlag,
  checkOptions,
  invalidArgument,
  isObject,
  refusal,
  RETURN_UNITS,
} from '@tailrisk/core-stats/checks';
import { DAY, parseDate, utcTime } from './time.js';
import type { CorporateEvent, InputKind, ReadAllOptions } from './types.js';

export const INPUT_KINDS: readonly InputKind[] = ['prices', ...RETURN_UNITS, 'levels', 'changes'];

/** The options to suggest in an error whose remedy is another date range. */
export const DATE_RANGE = [{ option: 'from' }, { option: 'to' }];

export interface Settings extends ReadAllOptions {
  input: InputKind;
  missing: readonly string[];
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

function toTexts(list: readonly string[], name: string): readonly string[] {
  if (list instanceof Array && list.every((text: unknown) => typeof text === 'string')) return list;
  throw invalidArgument(name, 'a list of texts', list);
}

function checkEvents(events: readonly CorporateEvent[]): void {
  if (!(events instanceof Array) || !events.every(isObject))
    throw invalidArgument('events', 'a list of { date, split, dividend }', events);
  for (const event of events) {
    const { date, split, dividend, name = '' } = checkOptions(event, ['date', 'split', 'dividend', 'name']);
    parseDate(date, 'events.date');
    checkAbove(split ?? dividend ?? NaN, split === undefined ? 'events.dividend' : 'events.split');
    if (typeof name !== 'string') throw invalidArgument('events.name', 'text', name);
  }
}

export function settle(options: ReadAllOptions, further: readonly 'columns'[] = []): Settings {
  const texts = ['column', 'ticker', 'from', 'to', 'encoding', 'sheet', 'name'] as const;
  checkOptions(options, [
    ...texts,
    ...further,
    'input',
    'dateOrder',
    'decimal',
    'missing',
    'duplicates',
    'skipNonPositive',
    'ranges',
    'events',
    'repair',
    'daily',
  ]);
  for (const name of ['repair', 'daily'] as const) checkFlag(options[name] ?? false, name);
  checkEvents(options.events ?? []);
  for (const name of texts)
    if (!['string', 'undefined'].includes(typeof options[name]))
      throw invalidArgument(name, 'text', options[name]);
  const { dateOrder, decimal, duplicates, missing = [], columns, from, to } = options;
  if (dateOrder !== undefined) checkChoice(dateOrder, 'dateOrder', ['dmy', 'mdy', 'ymd']);
  if (decimal !== undefined) checkChoice(decimal, 'decimal', ['.', ',']);
  if (duplicates !== undefined) checkChoice(duplicates, 'duplicates', ['first', 'last']);
  const missingTexts = toTexts(missing, 'missing');
  const wanted = columns === undefined ? undefined : toTexts(columns, 'columns');
  if (wanted && (wanted.length === 0 || options.column !== undefined))
    throw invalidArgument('columns', 'at least one name, given in place of column', columns);
  const start = from === undefined ? -Infinity : parsePeriod(from, 'from')[0];
  const end = to === undefined ? Infinity : parsePeriod(to, 'to')[1];
  if (start >= end)
    throw refusal('INVALID_ARGUMENT', 'from', `is ${from}, which is after the last day asked for, ${to}.`);
  return {
    ...options,
    missing: missingTexts,
    columns: wanted,
    input: checkChoice(options.input ?? 'prices', 'input', INPUT_KINDS),
    ranges: checkFlag(options.ranges ?? true, 'ranges'),
    skipNonPositive: Boolean(options.skipNonPositive),
    start,
    end,
  };
}
