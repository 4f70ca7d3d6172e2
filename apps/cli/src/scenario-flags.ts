// The flags for a book and its stress tests. Nothing here may load the library: `--help` must start at once.
import { InvalidArgumentError, Option } from 'commander';
import { choiceFlag, gather, parseNumber, parsePositive } from './flags.js';

export const bookFlags = (): Option[] => [
  new Option('--holdings <file>', 'what is held: a name, a quantity or a value, and a currency'),
  new Option('--base <currency>', "the currency of a book's results"),
];

function parseReplay(text: string): { from: string; to: string } {
  const [, from, to] = /^(\d{4}-\d\d-\d\d):(\d{4}-\d\d-\d\d)$/.exec(text.trim()) ?? [];
  if (from && to) return { from, to };
  throw new InvalidArgumentError('Expected two dates, as in 2008-09-12:2008-10-10.');
}

/** A name may hold commas and equals signs, as EURUSD=X does. */
function parseShocks(text: string): [string, number][] {
  return text.split(/(?<=\d\s*%)\s*,/).map((entry) => {
    const [, name, percent] = /^\s*(.+?)\s*=([^=]+)%\s*$/.exec(entry) ?? [];
    if (name && percent) return [name, parseNumber(percent)];
    throw new InvalidArgumentError('Expected a name and a percentage, as in DAX=-20%.');
  });
}

export const scenarioFlags = (): Option[] => [
  new Option('--replay <from:to>', 'apply the moves between two closes; repeatable').argParser(
    gather((text) => text.split(',').map(parseReplay)),
  ),
  new Option(
    '--shock <name=move%>',
    'move an asset, a currency or any given series; repeat for moves together',
  ).argParser(gather(parseShocks)),
  choiceFlag('--others <how>', 'how the rest move in a shock (default: expected)', ['expected', 'still']),
  new Option('--reverse <amount>', 'find the likeliest moves that lose this much').argParser(parsePositive),
];

const ALERTS = ['breach', 'stale', 'yellow', 'red'] as const;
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
