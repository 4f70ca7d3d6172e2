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
  new Option(
    '--holdings <file>',
    "your book, which is the list of positions that you hold: a broker's export, or a file of names with quantities or values",
  );

export const bookFlags = (): Option[] => [
  holdingsFlag(),
  new Option('--base <currency>', "the base currency, in which a book's results are given"),
  namedFileFlag(
    '--map <name=series>',
    'match a position, by its name or ISIN, to a price series or to "cash"',
    'US0378331005=AAPL',
    'a series',
  ),
  new Option('--without <name>', 'leave this position out of the book; repeatable').argParser(collect),
  new Option(
    '--skip-missing',
    'leave out positions that lack prices or an exchange rate, and say how much of the book they are',
  ),
];

export const marketFlags = (): Option[] => [
  namedFileFlag(
    '--curve <currency=file>',
    "a currency's yield curve: a history of par yields, with a column for each maturity",
    'USD=treasury.csv',
  ),
  namedFileFlag(
    '--zero-curve <currency=file>',
    'like --curve, for continuously compounded zero-coupon yields',
    'EUR=ecb.csv',
  ),
  namedFileFlag(
    '--volatility <name=file>',
    'for options: a history of the implied volatility of the named underlying',
    'SPX=vix.csv',
  ),
];

function parseReplay(text: string): { from: string; to: string } {
  const [, from, to] = /^(\d{4}-\d\d-\d\d):(\d{4}-\d\d-\d\d)$/.exec(text.trim()) ?? [];
  if (from && to) return { from, to };
  throw new InvalidArgumentError('Expected two dates, as in 2008-09-12:2008-10-10.');
}

/**
 * Each entry holds a pattern for the start of a shock's name, the shock's unit, and an example
 * for the error message.
 */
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

/** Parses a list of NAME=MOVE. A name may contain commas, and equals signs as EURUSD=X does. */
function parseShocks(text: string): [string, number][] {
  return text.split(/(?<=\d\s*(?:%|bps?|pts?))\s*,/i).map((entry) => {
    const [, name, size, unit] = /^\s*(.+?)\s*=([^=]+?)(%|bp|pt)s?\s*$/i.exec(entry) ?? [];
    const [, wanted, expected] = SHOCK_UNITS.find(([start]) => start.test(entry.trim())) ?? OF_PRICES;
    if (name && size && unit.toLowerCase() === wanted) return [name, parseNumber(size)];
    throw new InvalidArgumentError(`Expected ${expected}.`);
  });
}

export const scenarioFlags = (): Option[] => [
  new Option(
    '--replay <from:to>',
    "apply the price moves between two past dates to today's positions; repeatable",
  ).argParser(gather((text) => text.split(',').map(parseReplay))),
  new Option(
    '--shock <name=move>',
    'apply a move, such as DAX=-20%, USD=+5%, rates:USD=+100bp or vol:DAX=+25pt; repeat the flag for moves that happen together',
  ).argParser(gather(parseShocks)),
  choiceFlag(
    '--others <how>',
    'how everything else moves in a --shock: as its history suggests, or not at all (default: expected)',
    ['expected', 'still'],
  ),
  new Option('--reverse <amount>', 'find the likeliest market moves that would lose this amount').argParser(
    parsePositive,
  ),
];

const ALERTS = ['breach', 'stale', 'yellow', 'red', 'limit'] as const;
export type Alert = (typeof ALERTS)[number];

export const failOnFlag = (): Option =>
  new Option(
    '--fail-on <list>',
    `exit with code 3 on any of these alerts: ${ALERTS.join(', ')}. A breach is a loss above the VaR; stale prices are out of date; yellow and red are the traffic light's zones for too many breaches (yellow includes red); limit is an exceeded --limit`,
  ).argParser(
    gather((text) =>
      text.split(',').map((word) => {
        const alert = ALERTS.find((each) => each === word.trim());
        if (alert) return alert;
        throw new InvalidArgumentError(`Expected some of ${ALERTS.join(', ')}.`);
      }),
    ),
  );
