// The flags that several commands share. Nothing here may load the library: `--help` must start at once.
import { InvalidArgumentError, Option } from 'commander';
import { COPULA_FAMILIES, MARGIN_KINDS } from './generated/names.js';

export function parseNumber(text: string): number {
  if (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) && Number.isFinite(Number(text)))
    return Number(text);
  throw new InvalidArgumentError('Expected a number, such as 250, 0.99 or 1e6.');
}

export function parsePositive(text: string): number {
  if (parseNumber(text) > 0) return Number(text);
  throw new InvalidArgumentError('Expected a number above 0.');
}

const parseList = (text: string): string[] => text.split(',').map((item) => item.trim());
/** For a flag that may be repeated. */
export const gather =
  <Item>(parse: (text: string) => Item[]) =>
  (text: string, earlier: Item[] | undefined): Item[] => [...(earlier ?? []), ...parse(text)];

export const collect = gather((text) => [text]);

/** NAME=FILE. A name may hold an equals sign, as Yahoo's EURUSD=X and CL=F do. */
export const NAMED_FILE = /^([^=]+(?:=[XF](?==))?)=(.+)$/;

/** 0.6,0.4 or DAX=0.6,SP500=0.4 */
export function parseWeights(text: string): number[] | Record<string, number> {
  if (!text.includes('=')) return parseList(text).map(parseNumber);
  const entry = /\s*([^,].*?)\s*=\s*([-+.\d][^,=]*)(?:,|$)/gy;
  const pairs = [...text.matchAll(entry)].map(([, name, weight]) => [name, parseNumber(weight)] as const);
  if (text.replace(entry, '') !== '')
    throw new InvalidArgumentError('Name every weight, as in DAX=0.6,SP500=0.4, or none.');
  if (new Set(pairs.map(([name]) => name)).size < pairs.length)
    throw new InvalidArgumentError('An asset is named twice.');
  return Object.fromEntries(pairs);
}

export const numberFlag = (flags: string, description: string): Option =>
  new Option(flags, description).argParser(parseNumber);
export const choiceFlag = (flags: string, description: string, choices: string[]): Option =>
  new Option(flags, description).choices(choices);

/** Takes one of the choices, or several with commas. */
export const choicesFlag = (flags: string, description: string, choices: string[]): Option =>
  new Option(flags, `${description}: ${choices.join(', ')}`).argParser(
    gather((text) => {
      const names = text === 'all' ? choices : parseList(text);
      if (names.every((name) => choices.includes(name))) return names;
      throw new InvalidArgumentError(`Allowed choices are ${choices.join(', ')}.`);
    }),
  );

export interface LossFlag {
  size: number;
  isPercent: boolean;
}

export const lossFlag = (): Option =>
  new Option('--loss <list>', 'give the chance of losing more than this: 3%, or an amount').argParser(
    gather((text) =>
      parseList(text).map((each): LossFlag => ({
        size: parsePositive(each.replace(/%$/, '')),
        isPercent: each.endsWith('%'),
      })),
    ),
  );

const DEFAULT_LEVELS = [0.95, 0.99];

export const levelsFlag = (): Option =>
  new Option('--levels, --level <list>', 'confidence levels')
    .argParser((text, earlier: number[]) => [
      ...(earlier === DEFAULT_LEVELS ? [] : earlier),
      ...parseList(text).map(parseNumber),
    ])
    .default(DEFAULT_LEVELS, DEFAULT_LEVELS.join());
export const valueFlag = (): Option =>
  new Option(
    '--value <amount>',
    "the position's value, to show money too; for levels, the worth of a move of 1",
  ).argParser(parsePositive);
export const sideFlag = (): Option =>
  choiceFlag('--side <side>', 'the position (default: long)', ['long', 'short']);
export const seedFlag = (): Option =>
  numberFlag('--seed <n>', 'seed for simulations and bootstraps (default: 1)');
export const significanceFlag = (): Option =>
  numberFlag('--significance <p>', 'share of true forecasts that the verdict rejects (default: 0.05)');

export const rangesFlag = (): Option => new Option('--no-ranges', "ignore each day's high and low");

export const intervalFlag = (): Option =>
  numberFlag(
    '--interval <coverage>',
    'an interval for every method, such as 0.9 (default: for the headline alone)',
  );

export function methodFlags(defaultWindow: string, defaultMethods: string): Option[] {
  return [
    levelsFlag(),
    numberFlag('--horizon <days>', 'days that each forecast is for (default: 1)'),
    new Option('--methods <list>', `names, or "all" for every preset (default: ${defaultMethods})`).argParser(
      gather(parseList),
    ),
    numberFlag('--window <days>', `returns behind each forecast (default: ${defaultWindow})`),
    numberFlag('--tail-size <k>', 'excesses in an EVT tail (default: a tenth of the window)'),
    new Option('--expanding', 'keep all earlier returns in the window'),
    numberFlag('--refit-every <days>', 'days between refits (default: as each method needs)'),
    rangesFlag(),
    sideFlag(),
    significanceFlag(),
    seedFlag(),
  ];
}

export const weightsFlag = (): Option =>
  new Option(
    '--weights <list>',
    'in order (0.6,0.4) or by name (DAX=0.6,SP500=0.4) (default: equal)',
  ).argParser(parseWeights);

/** The library's name for each choice of `--criterion`. */
export const CRITERIA = {
  aic: 'aic',
  bic: 'bic',
  ad: 'andersonDarling',
  iad: 'integratedAndersonDarling',
  entropy: 'entropy',
} as const;

export function copulaFlags(defaultFamily: string): Option[] {
  return [
    choiceFlag('--family <name>', `copula (default: ${defaultFamily})`, [...COPULA_FAMILIES, 'vine']),
    choiceFlag(
      '--margins <kind>',
      "each asset's law; garch-evt is the next day's (default: kernel)",
      MARGIN_KINDS,
    ),
  ];
}

export function fileFlags(): Option[] {
  return [
    new Option('--from <date>', 'first day to use: 2020, 2020-03 or 2020-03-16'),
    new Option('--to <date>', 'last day to use'),
    new Option('--ticker <name>', 'the ticker to take from a long table'),
    new Option('--sheet <name>', 'the worksheet, or the file in a .zip'),
    choiceFlag('--date-order <order>', 'if the dates do not settle it', ['dmy', 'mdy', 'ymd']),
    choiceFlag('--decimal <mark>', 'if the numbers do not settle it', ['.', ',']),
    new Option('--missing <text>', 'another spelling of a missing value; repeatable').argParser(collect),
    choiceFlag('--duplicates <which>', 'the row to keep when a date repeats', ['first', 'last']),
    new Option('--encoding <label>', 'such as windows-1250 (default: detected)'),
  ];
}

/** 2014-06-09=7:1, or AAPL:2014-06-09=7:1 */
function parseSplit(text: string): { name?: string; date: string; split: number } {
  const [, name, date, shares, old = '1'] =
    /^(?:(.+):)?(\d{4}-\d\d-\d\d)=([\d.]+)(?:[:/]([\d.]+))?$/.exec(text.trim()) ?? [];
  const split = Number(shares) / Number(old);
  if (split > 0 && split < Infinity) return { name, date, split };
  throw new InvalidArgumentError(
    'Expected a date and new shares for old, as in 2014-06-09=7:1 or AAPL:2014-06-09=7:1.',
  );
}

export function seriesFlags(): Option[] {
  return [
    new Option(
      '--column <name>',
      'column name, column number or ticker; repeatable where several series are taken',
    ).argParser(collect),
    choiceFlag(
      '--input <kind>',
      'what the values are; levels is for a yield or spread and changes for a P&L (default: prices)',
      ['prices', 'returns', 'percent-returns', 'log-returns', 'percent-log-returns', 'levels', 'changes'],
    ),
    new Option('--skip-non-positive', 'leave out prices of zero or below'),
    new Option(
      '--split <date=new:old>',
      'adjust earlier prices: 2014-06-09=7:1, or AAPL:2014-06-09=7:1; repeatable',
    ).argParser(gather((text) => [parseSplit(text)])),
    new Option(
      '--events <file>',
      'splits and dividends, as Yahoo gives them; NAME=FILE for one series; repeatable',
    ).argParser(collect),
    new Option(
      '--repair',
      'mend splits, changes of unit, misprints and inverted quotes, where the evidence is strong',
    ),
    new Option('--daily', 'turn intraday bars into daily ones'),
    ...fileFlags(),
  ];
}

export const workersFlag = (use = 'for several series (default: one per core)'): Option =>
  new Option('--workers <n>', `threads ${use}`).argParser((text) => {
    const count = parseNumber(text);
    if (Number.isInteger(count) && count >= 1 && count <= 256) return count;
    throw new InvalidArgumentError('Expected a whole number from 1 to 256.');
  });
