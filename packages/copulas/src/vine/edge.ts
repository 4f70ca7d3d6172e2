// What flows along a vine: each variable's CDF, given ever more of the others.
import { FAMILIES } from '../families/index.js';
import { flipsOf } from '../rotate.js';
import type { VineEdge } from './types.js';

/** The columns known so far, by `keyOf`. */
export type Conditionals = Map<string, Float64Array>;

export const keyOf = (variable: number, given: readonly number[]): string =>
  `${variable}|${given.toSorted((a, b) => a - b).join()}`;

/** The key of what an edge makes of its first variable (0) or its second (1). */
export const outputOf = ({ variables, given }: Omit<VineEdge, 'copula'>, side: number): string =>
  keyOf(variables[side], [...given, variables[1 - side]]);

export const inputsOf = (
  { variables, given }: Omit<VineEdge, 'copula'>,
  known: Conditionals,
): Float64Array[] => variables.map((variable) => known.get(keyOf(variable, given)) as Float64Array);

/** Nearer to 0 or 1 than this, a conditional probability has no digits left for the next tree. */
const EDGE = 1e-10;

function keepInside(values: Float64Array, isFlipped: boolean): Float64Array {
  const inside = new Float64Array(values.length);
  for (let t = 0; t < inside.length; t++)
    inside[t] = Math.min(1 - EDGE, Math.max(EDGE, isFlipped ? 1 - values[t] : values[t]));
  return inside;
}

/** The CDF of one side of an edge given the other, or its inverse. Every family is symmetric before it is rotated. */
export function condition(
  { copula: { family, params, rotation = 0 } }: VineEdge,
  side: number,
  values: Float64Array,
  other: Float64Array,
  isInverse: boolean,
): Float64Array {
  const flips = flipsOf(rotation);
  const [own, given] = [keepInside(values, flips[side]), keepInside(other, flips[1 - side])];
  const { conditionals, formulas } = FAMILIES[family];
  if (conditionals) return keepInside(conditionals(params, own, given, isInverse), flips[side]);
  const formula = formulas(params, 2)[isInverse ? 'conditionalQuantile' : 'conditionalCdf'];
  for (let t = 0; t < own.length; t++) own[t] = formula(own[t], given[t]);
  return keepInside(own, flips[side]);
}

/** Both outputs of each edge of a tree. */
export function passThrough(tree: readonly VineEdge[], known: Conditionals): Conditionals {
  return new Map(
    tree.flatMap((edge) => {
      const inputs = inputsOf(edge, known);
      return [0, 1].map(
        (side) =>
          [outputOf(edge, side), condition(edge, side, inputs[side], inputs[1 - side], false)] as const,
      );
    }),
  );
}

export const startFrom = (uniforms: Float64Array[]): Conditionals =>
  new Map(uniforms.map((column, j) => [keyOf(j, []), column]));
