// The flags for a fund's questions. Nothing here may load the library: `--help` must start at once.
import { InvalidArgumentError, Option } from 'commander';
import { gather, parseNumber, parsePositive } from './flags.js';

/** A name may hold an equals sign, as EURUSD=X does. */
function parseTrade(text: string): { name: string; quantity: number }[] {
  const [, name, amount] = /^\s*(.+?)\s*=([^=]+)$/.exec(text) ?? [];
  if (name && amount) return [{ name, quantity: parseNumber(amount) }];
  throw new InvalidArgumentError('Expected a name and a quantity, as in DAX=+100 or DAX=-50.');
}

function parseLimit(text: string): { name: string; limit: number; unit?: 'percent' } {
  const [, name, amount, sign] = /^\s*([^=]+?)\s*=([^=%]+)(%?)\s*$/.exec(text) ?? [];
  if (!name || !amount)
    throw new InvalidArgumentError('Expected a name and a limit, as in var=20%, es=250000 or ratio=2.');
  if (sign && name.toLowerCase() === 'ratio')
    throw new InvalidArgumentError('A ratio is no percentage: write ratio=2 for twice the benchmark.');
  return { name: name.toLowerCase(), limit: parsePositive(amount), ...(sign && { unit: 'percent' }) };
}

const GROUP = "A fund's questions, with --holdings:";

export const limitFlags = (): Option[] =>
  [
    new Option(
      '--limit <name=size>',
      'var=20% (of net value), es=250000, or ratio=2 (to the benchmark); repeatable',
    ).argParser(gather((text) => text.split(/,(?=[^,]*=)/).map(parseLimit))),
    new Option('--benchmark <name>', 'a series, or a file of prices or holdings, to compare the book with'),
    new Option('--since <date>', "why the VaR changed since then (default: between a book's last two dates)"),
  ].map((flag) => flag.helpGroup(GROUP));

export const questionFlags = (): Option[] => [
  ...limitFlags(),
  ...[
    new Option(
      '--trade <name=quantity>',
      'what buying (+) or selling (-) so much would do; repeatable',
    ).argParser(gather(parseTrade)),
    new Option('--trades <file>', 'the same for a file of trades, in the columns of a book'),
    new Option('--hedge <name>', 'the amount of this position or series that leaves the least ES'),
    new Option('--group-by <column>', 'the contributions by this column of the book'),
  ].map((flag) => flag.helpGroup(GROUP)),
];
