import { sum } from 'd3-array';
import { DEFAULT_METHODS, type Method, type ResolvedMethod } from './methods.js';
import { createPlan, type MethodOptions } from './plan.js';

const filtersOf = ({ members }: ResolvedMethod): string[] =>
  members.flatMap((member) => ('filter' in member ? member.filter.key : []));

/**
 * Splits the methods into groups that share no filter, so that each group can be rolled separately and no fit is made
 * twice. Groups with more filters to fit, which are usually slower, come first.
 * Throws if the options do not suit the returns, or leave fewer than `daysToTest` days to forecast.
 */
export function findChains(returns: Float64Array, options: MethodOptions, daysToTest = 0): Method[][] {
  const { methods } = createPlan(options, returns, returns.length - daysToTest);
  const filters = methods.map(filtersOf);
  let chains: number[][] = [];
  for (const m of methods.keys()) {
    const joined = chains.filter((chain) =>
      chain.some((i) => filters[i].some((key) => filters[m].includes(key))),
    );
    chains = [[...joined.flat(), m], ...chains.filter((chain) => !joined.includes(chain))];
  }
  const fitsOf = (chain: number[]): number =>
    sum(new Set(chain.flatMap((m) => filters[m])), (key) => Number(key !== 'none'));
  const given = options.methods ?? DEFAULT_METHODS;
  return chains.sort((a, b) => fitsOf(b) - fitsOf(a)).map((chain) => chain.map((m) => given[m]));
}
