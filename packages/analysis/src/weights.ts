import type { RiskError } from '@tailrisk/core-stats';
import { checkFinite, quote, refusal, toSample } from '@tailrisk/core-stats/internal';

/** In the assets' order, or by name. */
export type Weights = ArrayLike<number> | Readonly<Record<string, number>>;

const refuse = (problem: string, remedy?: string): RiskError =>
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
    throw refuse('add up to 100.', 'Give them as fractions, such as 0.6 for 60%.');
  }
  return list;
}
