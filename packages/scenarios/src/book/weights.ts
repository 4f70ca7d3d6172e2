import type { Notice, Remedy, RiskError } from '@tailrisk/core-stats';
import { bySetting, checkFinite, notice, quote, refusal, toSample } from '@tailrisk/core-stats/checks';

/** Portfolio weights, as a list in the assets' order or as an object by name. */
export type Weights = ArrayLike<number> | Readonly<Record<string, number>>;

export const FRACTIONS_OR_BOOK = /* @__PURE__ */ bySetting(
  'Give fractions, such as 0.6 for 60%; or give quantities and amounts of money as holdings, with',
  'book',
);

const refuse = (problem: string, remedy?: Remedy | string): RiskError =>
  refusal('INVALID_ARGUMENT', 'weights', problem, remedy);

function byName(weights: Readonly<Record<string, number>>, names: string[]): number[] {
  const unknown = Object.keys(weights).filter((name) => !names.includes(name));
  const absent = names.filter((name) => !Object.hasOwn(weights, name));
  const list = (some: string[]): string => some.map(quote).join(', ');
  if (unknown.length > 0) throw refuse(`name ${list(unknown)}, but the assets are ${list(names)}.`);
  if (absent.length > 0)
    throw refuse(`leave out ${list(absent)}.`, 'Give every asset a weight, 0 if it is not held.');
  return names.map((name) => checkFinite(weights[name], `the weight of ${quote(name)}`));
}

/** One weight per asset, in order; equal by default. */
export function resolveWeights(weights: Weights | undefined, names: string[]): number[] {
  if (weights === undefined) return names.map(() => 1 / names.length);
  const isList = Array.isArray(weights) || ArrayBuffer.isView(weights);
  const list = isList
    ? [...toSample(weights as ArrayLike<number>, 'weights', 0)]
    : byName(weights as Record<string, number>, names);
  if (list.length !== names.length) {
    throw refuse(
      `must be one per asset. There are ${list.length} weights for ${names.length} assets: ${names.map(quote).join(', ')}.`,
    );
  }
  if (list.every((weight) => weight === 0)) throw refuse('are all 0, so nothing is held.');
  if (Math.abs(list.reduce((total, weight) => total + weight) - 100) < 1) {
    throw refuse('add up to 100.', FRACTIONS_OR_BOOK);
  }
  return list;
}

/** Weights whose sizes add up to more than this are more likely quantities than shares of the capital. */
export const MAX_LIKELY_GROSS = 10;

export const grossOf = (weights: number[]): number =>
  weights.reduce((sum, weight) => sum + Math.abs(weight), 0);

export function warnAboutTotal(weights: number[]): Notice[] {
  const total = weights.reduce((sum, weight) => sum + weight);
  const [shown, gap] = [total, Math.abs(total - 1)].map((value) => Number(value.toPrecision(6)));
  const rest = total > 1 ? `the extra ${gap} is borrowed, at no interest` : 'the rest counts as cash';
  return [
    ...(gap > 1e-6 ? [notice('WEIGHTS_TOTAL', `The weights add up to ${shown}, not 1; ${rest}.`)] : []),
    ...(grossOf(weights) > MAX_LIKELY_GROSS
      ? [
          notice(
            'WEIGHTS_TOTAL',
            'Weights are fractions of the capital. If these are quantities or amounts of money, give them as a book of holdings.',
          ),
        ]
      : []),
  ];
}

/** Makes names unique by numbering the repeats. */
export function distinguish(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let unique = name;
    for (let n = 2; taken.has(unique); n++) unique = `${name} (${n})`;
    taken.add(unique);
    return unique;
  });
}
