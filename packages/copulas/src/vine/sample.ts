import { uniforms } from '@tailrisk/core-stats/internal';
import { condition, type Conditionals, keyOf, outputOf } from './edge.js';
import type { CheckedVine } from './model.js';

/** Inverts Rosenblatt's transform: each variable in turn, from its last edge down to its first. Each block has its own random streams. */
export function drawVineBlock(
  { dimension, trees, steps }: CheckedVine,
  seed: number,
  block: number,
  count: number,
): Float64Array[] {
  const needed = new Set(
    trees.flat().flatMap(({ variables, given }) => variables.map((each) => keyOf(each, given))),
  );
  const known: Conditionals = new Map();
  const columns: Float64Array[] = [];
  for (const { variable, edges } of steps) {
    let values = uniforms(count, seed, block * dimension + variable);
    for (const edge of edges.toReversed()) {
      const side = edge.variables.indexOf(variable);
      const other = known.get(keyOf(edge.variables[1 - side], edge.given)) as Float64Array;
      known.set(outputOf(edge, side), values);
      values = condition(edge, side, values, other, true);
      if (needed.has(outputOf(edge, 1 - side)))
        known.set(outputOf(edge, 1 - side), condition(edge, 1 - side, other, values, false));
    }
    known.set(keyOf(variable, []), (columns[variable] = values));
  }
  return columns;
}
