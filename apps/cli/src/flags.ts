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
/** Makes the parser of a repeatable flag, which collects the values of every occurrence in one list. */
export const gather =
  <Item>(parse: (text: string) => Item[]) =>
  (text: string, earlier: Item[] | undefined): Item[] => [...(earlier ?? []), ...parse(text)];

export const collect = gather((text) => [text]);

/** NAME=FILE. A name may hold an equals sign, as Yahoo's EURUSD=X and CL=F do. */
export const NAMED_FILE = /^([^=]+(?:=[XF](?==))?)=(.+)$/;

/** Parses weights, in order (0.6,0.4) or by name (DAX=0.6,SP500=0.4). */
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

/** A flag that takes one of the choices, several separated by commas, or "all". */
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
  new Option(
    '--loss <list>',
    'also give the chance of losing more than this: a percentage such as 3%, or an amount with --value',
  ).argParser(
    gather((text) =>
      parseList(text).map((each): LossFlag => ({
        size: parsePositive(each.replace(/%$/, '')),
        isPercent: each.endsWith('%'),
      })),
    ),
  );

const DEFAULT_LEVELS = [0.95, 0.99];

export const levelsFlag = (): Option =>
  new Option(
    '--levels, --level <list>',
    'confidence levels; at 0.99, the value at risk (VaR) is the loss exceeded on 1% of days, and the expected shortfall (ES) is the average loss on those days',
  )
    .argParser((text, earlier: number[]) => [
      ...(earlier === DEFAULT_LEVELS ? [] : earlier),
      ...parseList(text).map(parseNumber),
    ])
    .default(DEFAULT_LEVELS, DEFAULT_LEVELS.join());
export const valueFlag = (): Option =>
  new Option(
    '--value <amount>',
    'what the position is worth, to show losses in money too; with --input levels, what a move of 1 is worth',
  ).argParser(parsePositive);
export const sideFlag = (): Option =>
  choiceFlag(
    '--side <side>',
    'a long position loses when the price falls, and a short one when it rises (default: long)',
    ['long', 'short'],
  );
export const seedFlag = (): Option =>
  numberFlag('--seed <n>', 'seed of the random numbers in simulations and bootstraps (default: 1)');
export const significanceFlag = (): Option =>
  numberFlag(
    '--significance <p>',
    'chance that the backtest (the test of past forecasts) rejects a correct method (default: 0.05)',
  );

export const rangesFlag = (): Option =>
  new Option('--no-ranges', "ignore the file's daily high and low prices");

export const intervalFlag = (): Option =>
  numberFlag(
    '--interval <coverage>',
    "give every method's forecast a confidence interval with this coverage, such as 0.9 (default: only the main forecast has one)",
  );

export function methodFlags(defaultWindow: string, defaultMethods: string): Option[] {
  return [
    levelsFlag(),
    numberFlag('--horizon <days>', 'number of days that each forecast covers (default: 1)'),
    new Option(
      '--methods <list>',
      `forecasting methods, or "all" for every one listed below (default: ${defaultMethods})`,
    ).argParser(gather(parseList)),
    numberFlag(
      '--window <days>',
      `number of past returns that each forecast uses (default: ${defaultWindow})`,
    ),
    numberFlag(
      '--tail-size <k>',
      'number of largest losses that an evt method fits (default: a tenth of the window)',
    ),
    new Option('--expanding', 'let the window grow, so that each forecast uses all earlier returns'),
    numberFlag(
      '--refit-every <days>',
      "days between refits of a method's model (default: as each method needs)",
    ),
    rangesFlag(),
    sideFlag(),
    significanceFlag(),
    seedFlag(),
  ];
}

export const weightsFlag = (): Option =>
  new Option(
    '--weights <list>',
    "each asset's share of the portfolio, in order (0.6,0.4) or by name (DAX=0.6,SP500=0.4) (default: equal)",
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
    choiceFlag(
      '--family <name>',
      `the copula, a model of how the assets move together (default: ${defaultFamily})`,
      [...COPULA_FAMILIES, 'vine'],
    ),
    choiceFlag(
      '--margins <kind>',
      "the distribution of each asset's returns; garch-evt describes the next day, and the others a typical day (default: kernel)",
      MARGIN_KINDS,
    ),
  ];
}

export function fileFlags(): Option[] {
  return [
    new Option('--from <date>', 'first day to use: 2020, 2020-03 or 2020-03-16'),
    new Option('--to <date>', 'last day to use'),
    new Option('--ticker <name>', 'the ticker to read, if the file has a row for each ticker and date'),
    new Option('--sheet <name>', 'the Excel worksheet to read, or the file inside a .zip'),
    choiceFlag('--date-order <order>', 'order of day, month and year, if the dates are ambiguous', [
      'dmy',
      'mdy',
      'ymd',
    ]),
    choiceFlag('--decimal <mark>', 'the decimal mark, if the numbers are ambiguous', ['.', ',']),
    new Option('--missing <text>', 'extra text that marks a missing value; repeatable').argParser(collect),
    choiceFlag('--duplicates <which>', 'the row to keep when a date repeats', ['first', 'last']),
    new Option('--encoding <label>', "the file's text encoding, such as windows-1250 (default: detected)"),
  ];
}

/** Parses a stock split: 2014-06-09=7:1, or AAPL:2014-06-09=7:1. */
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
      'the column to read, by name, number or ticker; repeatable if the command takes several series',
    ).argParser(collect),
    choiceFlag(
      '--input <kind>',
      "what the file's values are; use levels for a yield or spread, and changes for profit and loss (default: prices)",
      ['prices', 'returns', 'percent-returns', 'log-returns', 'percent-log-returns', 'levels', 'changes'],
    ),
    new Option('--skip-non-positive', 'leave out prices of zero or below'),
    new Option(
      '--split <date=new:old>',
      'adjust earlier prices for a stock split: 2014-06-09=7:1, or AAPL:2014-06-09=7:1; repeatable',
    ).argParser(gather((text) => [parseSplit(text)])),
    new Option(
      '--events <file>',
      "adjust for the splits and dividends in this file, in Yahoo's format; NAME=FILE applies it to one series; repeatable",
    ).argParser(collect),
    new Option(
      '--repair',
      'correct stock splits, changes of unit, misprints and inverted quotes in the prices, where the evidence is strong',
    ),
    new Option('--daily', 'combine intraday rows into one row a day'),
    ...fileFlags(),
  ];
}

export const workersFlag = (use = 'for several series (default: one per core)'): Option =>
  new Option('--workers <n>', `number of threads ${use}`).argParser((text) => {
    const count = parseNumber(text);
    if (Number.isInteger(count) && count >= 1 && count <= 256) return count;
    throw new InvalidArgumentError('Expected a whole number from 1 to 256.');
  });
