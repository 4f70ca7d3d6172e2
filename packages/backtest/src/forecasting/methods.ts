import { type Risk, RiskError, type Side } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkFunction,
  checkOptions,
  invalidArgument,
  isObject,
  quote,
} from '@tailrisk/core-stats/internal';
import type { GarchOptions } from '@tailrisk/garch';
import { type Specification, specify } from '@tailrisk/garch/internal';
import { TAILS, type TailName } from './tails.js';

/** A volatility filter and a model for the tail of what it leaves. Methods with equal filters share one fit. */
export interface FilteredMethod {
  name: string;
  /** `none` takes the window's returns as they are. */
  filter: GarchOptions | 'none';
  tail: TailName;
}

/** A forecaster of your own. `history` is a copy of the window, oldest first; give one `Risk` per level. */
export interface CustomMethod {
  name: string;
  forecast: (history: Float64Array, request: { levels: readonly number[]; side: Side }) => readonly Risk[];
}

const PRESETS = {
  'garch-normal': { filter: { ar: 1, dist: 'normal' }, tail: 'parametric' },
  'garch-t': { filter: { ar: 1, dist: 't' }, tail: 'parametric' },
  'garch-skew-t': { filter: { ar: 1, dist: 'skew-t' }, tail: 'parametric' },
  evt: { filter: 'none', tail: 'evt' },
  'garch-evt-normal': { filter: { ar: 1, dist: 'normal' }, tail: 'evt' },
  'garch-evt-t': { filter: { ar: 1, dist: 't' }, tail: 'evt' },
  'garch-evt-skew-t': { filter: { ar: 1, dist: 'skew-t' }, tail: 'evt' },
  historical: { filter: 'none', tail: 'empirical' },
  normal: { filter: 'none', tail: 'normal' },
  ewma: { filter: { model: 'ewma' }, tail: 'parametric' },
  'filtered-historical': { filter: { ar: 1, dist: 'normal' }, tail: 'empirical' },
  'gjr-skew-t': { filter: { ar: 1, model: 'gjr', dist: 'skew-t' }, tail: 'parametric' },
  'gjr-evt-skew-t': { filter: { ar: 1, model: 'gjr', dist: 'skew-t' }, tail: 'evt' },
} as const satisfies Record<string, Omit<FilteredMethod, 'name'>>;

export type PresetName = keyof typeof PRESETS;
export type Method = PresetName | FilteredMethod | CustomMethod;

/** Every preset. Later releases may add to it. */
export const ALL_METHODS: readonly PresetName[] = /* @__PURE__ */ Object.freeze(
  Object.keys(PRESETS) as PresetName[],
);

/** The seven methods of the GARCH-EVT study. */
export const DEFAULT_METHODS: readonly PresetName[] = /* @__PURE__ */ Object.freeze(ALL_METHODS.slice(0, 7));

export interface ResolvedMethod {
  name: string;
  filter: Specification | 'none';
  tail: TailName;
}

function resolve(method: Method, label: string): ResolvedMethod | CustomMethod {
  if (typeof method === 'string' || !isObject(method)) {
    const name = checkChoice(method, label, ALL_METHODS);
    return resolve({ name, ...PRESETS[name] }, label);
  }
  const { name } = method;
  if (typeof name !== 'string' || name === '') throw invalidArgument(`${label}.name`, 'a name', name);
  if ('forecast' in method) return { name, forecast: checkFunction(method.forecast, `${label}.forecast`) };
  const { filter, tail } = checkOptions(method, ['name', 'filter', 'tail']);
  return {
    name,
    filter: filter === 'none' ? filter : specify(filter),
    tail: checkChoice(tail, `${label}.tail`, Object.keys(TAILS) as TailName[]),
  };
}

export function resolveMethods(methods: readonly Method[]): (ResolvedMethod | CustomMethod)[] {
  if (!(methods instanceof Array) || methods.length === 0)
    throw invalidArgument('methods', 'a list of at least one method', methods);
  const resolved = methods.map((method, i) => resolve(method, `methods[${i}]`));
  const repeated = resolved.find(({ name }, i) => resolved.findIndex((other) => other.name === name) < i);
  if (repeated) throw new RiskError('INVALID_ARGUMENT', `methods names ${quote(repeated.name)} twice.`);
  return resolved;
}
