import { checkChoice, checkInteger, invalidArgument, isObject, refusal } from '@tailrisk/core-stats/checks';
import { checkModel, MAX_DIMENSION } from '../model.js';
import type { CopulaModel } from '../types.js';
import { keyOf, outputOf } from './edge.js';
import type { VineEdge, VineModel } from './types.js';

/** A variable, with the edges that join it to the variables drawn before it, from the first tree on. */
export interface Step {
  variable: number;
  edges: VineEdge[];
}

export interface CheckedVine extends VineModel {
  /** An order in which the variables can be drawn. */
  steps: Step[];
}

export const isVine = (model: CopulaModel | VineModel): model is VineModel =>
  isObject(model) && model.family === 'vine';

const refuseShape = (problem: string): Error =>
  refusal('INVALID_ARGUMENT', 'trees', `is no regular vine: ${problem}`);

function checkEdge(edge: VineEdge, level: number, name: string, dimension: number): VineEdge {
  const { variables, given } = isObject(edge) ? edge : ({} as VineEdge);
  if (
    !(variables instanceof Array && given instanceof Array) ||
    [...variables].length !== 2 ||
    given.length !== level
  )
    throw invalidArgument(name, `an edge with two variables and ${level} given`, edge);
  const members = [...variables, ...given].map((each: number) =>
    checkInteger(each, `${name}.variables`, 0, dimension - 1),
  );
  const copula = checkModel(edge.copula);
  if (new Set(members).size < members.length || copula.dimension !== 2)
    throw invalidArgument(name, 'a copula of two variables, neither of which is given', edge);
  return { variables: [members[0], members[1]], given: members.slice(2), copula };
}

/**
 * Finds an order in which to draw the variables, last first: it repeatedly removes a variable that appears in only
 * one edge of each tree.
 */
function findSteps(trees: VineEdge[][], dimension: number): Step[] {
  const steps: Step[] = [];
  const left = new Set(Array.from({ length: dimension }, (_, j) => j));
  let edges = trees.flat();
  while (left.size > 0) {
    const uses = new Int32Array(dimension);
    for (const { variables, given } of edges) for (const each of [...variables, ...given]) uses[each]++;
    const depth = Math.min(trees.length, left.size - 1);
    const ownOf = (variable: number): VineEdge[] =>
      edges.filter(({ variables }) => variables.includes(variable));
    const variable = [...left].find(
      (each) =>
        uses[each] === depth &&
        ownOf(each).filter(({ given }, level) => given.length === level).length === depth,
    );
    if (variable === undefined) throw refuseShape('its edges do not form trees.');
    const own = ownOf(variable);
    const isChain = own.every(
      (edge, k) =>
        k === 0 ||
        keyOf(variable, edge.given) === outputOf(own[k - 1], own[k - 1].variables.indexOf(variable)),
    );
    if (!isChain) throw refuseShape('its edges do not form trees.');
    steps.unshift({ variable, edges: own });
    edges = edges.filter((edge) => !own.includes(edge));
    left.delete(variable);
  }
  return steps;
}

export function checkVine(model: VineModel): CheckedVine {
  if (!isVine(model) || !(model.trees instanceof Array))
    throw invalidArgument('model', 'a vine, such as fitVine gives', model);
  checkChoice(String(model.format ?? 1), 'format', ['1']);
  const dimension = checkInteger(model.dimension, 'dimension', 2, MAX_DIMENSION);
  checkInteger(model.trees.length, 'trees.length', 1, dimension - 1);
  let made = new Set(Array.from({ length: dimension }, (_, j) => keyOf(j, [])));
  const trees = model.trees.map((tree: readonly VineEdge[], level) => {
    if (!(tree instanceof Array) || tree.length !== dimension - 1 - level)
      throw invalidArgument(`trees[${level}]`, `a list of ${dimension - 1 - level} edges`, tree);
    const edges = tree.map((edge: VineEdge, i) => checkEdge(edge, level, `trees[${level}][${i}]`, dimension));
    if (!edges.every(({ variables, given }) => variables.every((each) => made.has(keyOf(each, given)))))
      throw refuseShape(`an edge of tree ${level} joins no two edges of the tree before.`);
    made = new Set(edges.flatMap((edge) => [outputOf(edge, 0), outputOf(edge, 1)]));
    return edges;
  });
  return { family: 'vine', dimension, trees, steps: findSteps(trees, dimension) };
}
