// Dißmann and others (2013): each tree is the maximum spanning tree on the size of Kendall's tau.
import { kendallTaus } from '../ranks.js';
import { type Conditionals, inputsOf } from './edge.js';
import type { VineEdge } from './types.js';

export interface Candidate extends Omit<VineEdge, 'copula'> {
  /** The places of its two ends among the tree's nodes, which are the edges of the tree before. */
  ends: [number, number];
  kendallTau: number;
}

export function listFirstCandidates(uniforms: Float64Array[]): Candidate[] {
  const taus = kendallTaus(uniforms);
  return uniforms.flatMap((_, j) =>
    Array.from({ length: j }, (_each, i): Candidate => ({
      variables: [i, j],
      given: [],
      ends: [i, j],
      kendallTau: taus[(j * (j - 1)) / 2 + i],
    })),
  );
}

/** Two edges may be joined if they share an end. */
export function listCandidates(before: Candidate[], known: Conditionals): Candidate[] {
  const members = before.map(({ variables, given }) => [...variables, ...given]);
  return before.flatMap((second, j) =>
    before.slice(0, j).flatMap((first, i): Candidate | [] => {
      if (!first.ends.some((end) => second.ends.includes(end))) return [];
      const only = (own: number, other: number): number =>
        members[own].find((each) => !members[other].includes(each)) ?? NaN;
      const given = members[i].filter((each) => members[j].includes(each)).sort((a, b) => a - b);
      const edge = { variables: [only(i, j), only(j, i)] as const, given };
      return { ...edge, ends: [i, j], kendallTau: kendallTaus(inputsOf(edge, known))[0] || 0 };
    }),
  );
}

/** Kruskal's algorithm. */
export function spanningTree(candidates: Candidate[], nodes: number): Candidate[] {
  const parents = Array.from({ length: nodes }, (_, node) => node);
  const rootOf = (node: number): number =>
    parents[node] === node ? node : (parents[node] = rootOf(parents[node]));
  return candidates
    .toSorted((a, b) => Math.abs(b.kendallTau) - Math.abs(a.kendallTau))
    .filter(({ ends }) => {
      const [first, second] = ends.map(rootOf);
      parents[first] = second;
      return first !== second;
    });
}
