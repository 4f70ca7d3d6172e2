// The flags for a book and its stress tests. Nothing here may load the library: `--help` must start at once.
import { InvalidArgumentError, Option } from 'commander';
import { choiceFlag, collect, gather, NAMED_FILE, parseNumber, parsePositive } from './flags.js';

const namedFileFlag = (flag: string, meaning: string, example: string, what = 'a file'): Option =>
  new Option(flag, `${meaning}; repeatable`).argParser(
    gather((text) => {
      const [, name, path] = NAMED_FILE.exec(text) ?? [];
      if (name && path) return [[name.trim(), path]];
      throw new InvalidArgumentError(`Expected a name and ${what}, as in ${example}.`);
    }),
  );

export const holdingsFlag = (): Option =>
  new Option('--holdings <file>', "what is held: a broker's export, or names with quantities or values");

export const bookFlags = (): Option[] => [
  holdingsFlag(),
  new Option('--base <currency>', "the currency of a book's results"),
  namedFileFlag(
    '--map <name=series>',
    'the series of a holding, by its name or ISIN, or "cash"',
    'US0378331005=AAPL',
    'a series',
  ),
  new Option('--without <name>', 'leave this holding out; repeatable').argParser(collect),
  new Option('--skip-missing', 'leave out the holdings that lack prices or a rate, and say how much that is'),
];

export const marketFlags = (): Option[] => [
  namedFileFlag(
    '--curve <currency=file>',
    'a history of par yields, a column for each tenor',
    'USD=treasury.csv',
  ),
  namedFileFlag(
    '--zero-curve <currency=file>',
    'the same for continuously compounded zero yields',
    'EUR=ecb.csv',
  ),
  namedFileFlag('--volatility <name=file>', "a history of an underlying's implied volatility", 'SPX=vix.csv'),
];

function parseReplay(text: string): { from: string; to: string } {
  const [, from, to] = /^(\d{4}-\d\d-\d\d):(\d{4}-\d\d-\d\d)$/.exec(text.trim()) ?? [];
  if (from && to) return { from, to };
  throw new InvalidArgumentError('Expected two dates, as in 2008-09-12:2008-10-10.');
}

/** By the start of a shock's name: its unit, and an example. */
const SHOCK_UNITS = [
  [/^rates:/, 'bp', 'a curve and basis points, as in rates:USD=+100bp or rates:USD:10y=+25bp'],
  [/^spread:/, 'bp', 'a spread and basis points, as in spread:NAME=+50bp'],
  [/^vol:/, 'pt', 'an underlying and volatility points, as in vol:SPX=+25pt'],
] as const;
const OF_PRICES = [
  /./,
  '%',
  'a name and a percentage, as in DAX=-20%; or rates:USD=+100bp, or vol:SPX=+25pt',
] as const;

/** A name may hold commas and equals signs, as EURUSD=X does. */
function parseShocks(text: string): [string, number][] {
  return text.split(/(?<=\d\s*(?:%|bps?|pts?))\s*,/i).map((entry) => {
    const [, name, size, unit] = /^\s*(.+?)\s*=([^=]+?)(%|bp|pt)s?\s*$/i.exec(entry) ?? [];
    const [, wanted, expected] = SHOCK_UNITS.find(([start]) => start.test(entry.trim())) ?? OF_PRICES;
    if (name && size && unit.toLowerCase() === wanted) return [name, parseNumber(size)];
    throw new InvalidArgumentError(`Expected ${expected}.`);
  });
}

export const scenarioFlags = (): Option[] => [
  new Option('--replay <from:to>', 'apply the moves between two closes; repeatable').argParser(
    gather((text) => text.split(',').map(parseReplay)),
  ),
  new Option(
    '--shock <name=move>',
    'DAX=-20%, USD=+5%, rates:USD=+100bp or vol:DAX=+25pt; repeat for moves together',
  ).argParser(gather(parseShocks)),
  choiceFlag('--others <how>', 'how the rest move in a shock (default: expected)', ['expected', 'still']),
  new Option('--reverse <amount>', 'find the likeliest moves that lose this much').argParser(parsePositive),
];

const ALERTS = ['breach', 'stale', 'yellow', 'red', 'limit'] as const;
export type Alert = (typeof ALERTS)[number];

export const failOnFlag = (): Option =>
  new Option('--fail-on <list>', `exit with 3 on any of ${ALERTS.join(', ')}; yellow takes in red`).argParser(
    gather((text) =>
      text.split(',').map((word) => {
        const alert = ALERTS.find((each) => each === word.trim());
        if (alert) return alert;
        throw new InvalidArgumentError(`Expected some of ${ALERTS.join(', ')}.`);
      }),
    ),
  );
