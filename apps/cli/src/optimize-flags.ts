// The optimiser's goals, limits and test. Nothing here may load the library: `--help` must start at once.
import type { OptimizationOptions } from '@tailrisk/analysis';
import { InvalidArgumentError, Option } from 'commander';
import { gather, numberFlag, parseNumber, parseWeights } from './flags.js';

type Group = NonNullable<OptimizationOptions['groups']>[number];

/** Europe=DAX,FTSE100:0.2..0.6. An asset's name may hold colons and equals signs, and a comma as `\,`. */
export function parseGroup(text: string): Group {
  const [, name, assets, min, max] =
    /^([^=]+)=(.+):([^:]*?)\.\.([^:]*)$/.exec(text)?.map((part) => part.trim()) ?? [];
  if (!name || !(min || max) || max.startsWith('.'))
    throw new InvalidArgumentError(
      'Expected a name, assets and a range, as in Europe=DAX,FTSE100:0.2..0.6 or Europe=DAX,FTSE100:..0.6.',
    );
  return {
    name,
    assets: assets.split(/(?<!\\),/).map((asset) => asset.replaceAll('\\,', ',').trim()),
    min: min ? parseNumber(min) : undefined,
    max: max ? parseNumber(max) : undefined,
  };
}

function parseCosts(text: string): OptimizationOptions['tradingCost'] {
  return /[,=]/.test(text) ? parseWeights(text) : parseNumber(text);
}

const under = (heading: string, flags: Option[]): Option[] => flags.map((flag) => flag.helpGroup(heading));

export const optimizerFlags = (): Option[] => [
  ...under('Other goals:', [
    numberFlag('--max-shortfall <percent>', 'seek the highest mean return with at most this ES'),
    new Option('--equal-contributions', 'give every asset the same part of the ES'),
  ]),
  ...under('Limits, as fractions of the capital:', [
    new Option(
      '--group <name=assets:range>',
      'such as Europe=DAX,WIG20:0.2..0.6; either end may be left out; repeatable',
    ).argParser(gather((text) => [parseGroup(text)])),
    numberFlag('--net-exposure <w>', 'what the weights add up to (default: 1)'),
    numberFlag('--max-gross <w>', 'cap on longs plus shorts; lifts the default floor of 0'),
    numberFlag('--max-turnover <w>', 'cap on purchases plus sales'),
  ]),
  ...under('Trading, from --holdings or --weights:', [
    new Option('--weights <list>', 'held now: in order (0.6,0.4) or by name (DAX=0.6,SP500=0.4)').argParser(
      parseWeights,
    ),
    new Option(
      '--trading-cost <percent>',
      'of the value traded; one for all, or a list like --weights',
    ).argParser(parseCosts),
    numberFlag('--holding-period <days>', 'days over which that cost is spread (default: 1)'),
    numberFlag(
      '--capital <amount>',
      "what a book's weights are shares of (default: its assets' net value; with --net-exposure, its cash too)",
    ),
  ]),
  ...under('Out of sample:', [
    new Option('--walk-forward', 'also test the choice on days that it has not seen, beside equal weights'),
    numberFlag('--window <days>', 'returns behind each choice (default: 1000, at most half the history)'),
    numberFlag('--rebalance-every <days>', 'days between choices (default: 21)'),
  ]),
];
