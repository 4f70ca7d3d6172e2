// The flags for a book's limits, benchmark and trades. Nothing here may load the library: `--help` must start at once.
import { InvalidArgumentError, Option } from 'commander';
import { gather, parseNumber, parsePositive } from './flags.js';

/** Parses NAME=QUANTITY. A name may contain an equals sign, as EURUSD=X does. */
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
    throw new InvalidArgumentError('A ratio takes no percent sign: write ratio=2 for twice the benchmark.');
  return { name: name.toLowerCase(), limit: parsePositive(amount), ...(sign && { unit: 'percent' }) };
}

const GROUP = 'Questions about a book (these need --holdings):';

export const limitFlags = (): Option[] =>
  [
    new Option(
      '--limit <name=size>',
      "a risk limit to check: var=20% (of net value), es=250000 (in money), or ratio=2 (the VaR divided by the benchmark's); repeatable",
    ).argParser(gather((text) => text.split(/,(?=[^,]*=)/).map(parseLimit))),
    new Option('--benchmark <name>', 'compare the book with this series, file of prices or other book'),
    new Option(
      '--since <date>',
      "explain why the VaR has changed since this date (default: between a book's last two dates)",
    ),
  ].map((flag) => flag.helpGroup(GROUP));

export const questionFlags = (): Option[] => [
  ...limitFlags(),
  ...[
    new Option(
      '--trade <name=quantity>',
      'show how buying (+) or selling (-) this quantity would change the risk; repeatable',
    ).argParser(gather(parseTrade)),
    new Option('--trades <file>', 'like --trade, for a file of trades with the same columns as a book'),
    new Option('--hedge <name>', 'find how much of this position or series to trade for the least ES'),
    new Option('--group-by <column>', "split the ES by this column of the book's file"),
  ].map((flag) => flag.helpGroup(GROUP)),
];
