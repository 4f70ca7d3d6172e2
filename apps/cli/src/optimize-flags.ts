// The flags for the optimiser's goals, limits and walk-forward test. Nothing here may load the library:
// `--help` must start at once.
import type { OptimizationOptions } from '@tailrisk/analysis';
import { InvalidArgumentError, Option } from 'commander';
import { gather, numberFlag, parseNumber, parseWeights } from './flags.js';

type Group = NonNullable<OptimizationOptions['groups']>[number];

/**
 * Parses a group, such as Europe=DAX,FTSE100:0.2..0.6. An asset's name may contain colons and equals signs, and a
 * comma written as `\,`.
 */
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
    numberFlag('--max-shortfall <percent>', 'find the highest mean return with at most this ES'),
    new Option('--equal-contributions', 'make every asset contribute equally to the ES'),
  ]),
  ...under('Limits, as fractions of the capital:', [
    new Option(
      '--group <name=assets:range>',
      'limit the total weight of a group of assets, as in Europe=DAX,WIG20:0.2..0.6; either end of the range may be left out; repeatable',
    ).argParser(gather((text) => [parseGroup(text)])),
    numberFlag('--net-exposure <w>', 'what the weights add up to (default: 1)'),
    numberFlag(
      '--max-gross <w>',
      'highest total of long plus short weights; also removes the default --min-weight of 0',
    ),
    numberFlag('--max-turnover <w>', 'highest total of purchases plus sales'),
  ]),
  ...under('Trading, starting from --holdings or --weights:', [
    new Option(
      '--weights <list>',
      'the weights held now, in order (0.6,0.4) or by name (DAX=0.6,SP500=0.4)',
    ).argParser(parseWeights),
    new Option(
      '--trading-cost <percent>',
      'cost in percent of the value traded: one number for all assets, or a list like --weights',
    ).argParser(parseCosts),
    numberFlag('--holding-period <days>', 'days over which the trading cost is spread (default: 1)'),
    numberFlag(
      '--capital <amount>',
      "the money that a book's weights are shares of (default: the net value of its assets; with --net-exposure, its cash too)",
    ),
  ]),
  ...under('Testing out of sample:', [
    new Option(
      '--walk-forward',
      'also choose weights at past dates, test them on the days that followed, and compare with equal weights',
    ),
    numberFlag(
      '--window <days>',
      'number of past returns that each choice of weights uses (default: 1000, at most half the history)',
    ),
    numberFlag('--rebalance-every <days>', 'days between choices of weights (default: 21)'),
  ]),
];
