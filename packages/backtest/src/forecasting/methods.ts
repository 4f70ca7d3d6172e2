import { type Risk, RiskError, type Side } from '@tailrisk/core-stats';
import {
  checkAbove,
  checkChoice,
  checkFunction,
  checkOptions,
  checkSameLength,
  invalidArgument,
  isObject,
  quote,
  refusal,
  toSample,
} from '@tailrisk/core-stats/checks';
import { VARIANCE_MODELS, type VarianceModelName } from '@tailrisk/garch';
import { LAW_NAMES, type LawName } from '@tailrisk/skewed-dists';
import { type FilterKind, type FilterName, type GarchFilterOptions, resolveFilter } from './filters.js';
import { SQUARED_WEIGHT } from './pooled/constants.js';

import { TAILS, type TailName } from './tails.js';

/** A volatility filter and a model for the tail of its residuals. Methods with equal filters share one fit. */
export interface FilteredMethod {
  name: string;
  filter: GarchFilterOptions | FilterName;
  tail: TailName;
}

/** A forecaster of your own. `history` is a copy of the window, oldest first; give one `Risk` per level. */
export interface CustomMethod {
  name: string;
  forecast: (
    history: Float64Array,
    request: { levels: readonly number[]; side: Side; ranges?: Float64Array },
  ) => readonly Risk[];
}

/** The weighted mean of other methods' VaRs, and of their ESs. */
export interface BlendedMethod {
  name: string;
  blend: readonly Method[];
  /** One per method, positive, in any scale. Default equal. */
  weights?: readonly number[];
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
  'gjr-range-skew-t': { filter: { ar: 1, model: 'gjr', dist: 'skew-t', ranges: true }, tail: 'parametric' },
  auto: {
    blend: [
      { name: 'pooled-absolute', filter: 'pooled-absolute', tail: 'pooled' },
      { name: 'pooled-squared', filter: 'pooled-squared', tail: 'pooled' },
    ],
    weights: [1 - SQUARED_WEIGHT, SQUARED_WEIGHT],
  },
} as const satisfies Record<
  string,
  Omit<FilteredMethod, 'name'> | { blend: readonly FilteredMethod[]; weights: readonly number[] }
>;

export type PresetName = keyof typeof PRESETS;
/** Any variance model and law, as `egarch-t`; or with another tail, as `egarch-evt-t` and `gjr-empirical-normal`. */
export type ModelName = `${VarianceModelName}-${'' | 'evt-' | 'empirical-'}${LawName}`;
export type Method = PresetName | ModelName | FilteredMethod | BlendedMethod | CustomMethod;

/** Every preset. Later releases may add to it. */
export const ALL_METHODS: readonly PresetName[] = /* @__PURE__ */ Object.freeze(
  Object.keys(PRESETS) as PresetName[],
);

/** The seven methods of the GARCH-EVT study. */
export const DEFAULT_METHODS: readonly PresetName[] = /* @__PURE__ */ Object.freeze(ALL_METHODS.slice(0, 7));

export interface Pairing {
  name: string;
  filter: FilterKind;
  tail: TailName;
}

export type Member = Pairing | CustomMethod;

/** Every method resolves to a blend, usually of one member. Nested blends are flattened. */
export interface ResolvedMethod {
  name: string;
  members: Member[];
  /** One weight per member. The weights add up to 1. */
  weights: number[];
}

/** A blend that is nested deeper than this probably contains itself. */
const MAX_DEPTH = 8;

function resolveList(methods: readonly Method[], label: string, depth: number): ResolvedMethod[] {
  if (!(methods instanceof Array) || methods.length === 0)
    throw invalidArgument(label, 'a list of at least one method', methods);
  if (depth > MAX_DEPTH)
    throw new RiskError('INVALID_ARGUMENT', `Blends are nested more than ${MAX_DEPTH} deep.`);
  return methods.map((method, i) => resolve(method, `${label}[${i}]`, depth));
}

function resolveBlend(method: BlendedMethod, label: string, depth: number): ResolvedMethod {
  const { name, blend, weights } = checkOptions(method, ['name', 'blend', 'weights']);
  const parts = resolveList(blend, `${label}.blend`, depth + 1);
  const shares = toSample(weights ?? parts.map(() => 1), `${label}.weights`, 0);
  checkSameLength({ [`${label}.blend`]: parts, [`${label}.weights`]: shares });
  const total = shares.reduce((sum, share, i) => sum + checkAbove(share, `${label}.weights[${i}]`), 0);
  return {
    name,
    members: parts.flatMap(({ members }) => members),
    weights: parts.flatMap((part, i) => part.weights.map((weight) => (weight * shares[i]) / total)),
  };
}

function resolvePairing(method: FilteredMethod, label: string): Pairing {
  const { name, filter, tail } = checkOptions(method, ['name', 'filter', 'tail']);
  if (filter === 'none' && tail === 'pooled')
    throw new RiskError(
      'INVALID_ARGUMENT',
      `${label} has no filter, and the pooled tail is for filtered returns.`,
    );
  return {
    name,
    filter: resolveFilter(filter, `${label}.filter`),
    tail: checkChoice(tail, `${label}.tail`, Object.keys(TAILS) as TailName[]),
  };
}

/** Reads a `ModelName`. As in the presets, the mean is AR(1), except under EWMA. */
function parseName(name: string): FilteredMethod | undefined {
  const [, first, tail = 'parametric', last] = /^([a-z]+)-(?:(evt|empirical)-)?(.+)$/.exec(name) ?? [];
  const model = VARIANCE_MODELS.find((each) => each === first);
  const dist = LAW_NAMES.find((each) => each === last);
  return (
    model && dist && { name, filter: { ar: Number(model !== 'ewma'), model, dist }, tail: tail as TailName }
  );
}

function resolve(method: Method, label: string, depth: number): ResolvedMethod {
  const named = typeof method === 'string' && !(method in PRESETS) && parseName(method);
  if (named) return resolve(named, label, depth);
  if (typeof method === 'string' || !isObject(method)) {
    const name = checkChoice(method as PresetName, label, ALL_METHODS);
    return resolve({ name, ...PRESETS[name] }, label, depth);
  }
  const { name } = method;
  if (typeof name !== 'string' || name === '') throw invalidArgument(`${label}.name`, 'a name', name);
  if ('forecast' in method)
    return {
      name,
      members: [{ name, forecast: checkFunction(method.forecast, `${label}.forecast`) }],
      weights: [1],
    };
  if ('blend' in method) return resolveBlend(method, label, depth);
  return { name, members: [resolvePairing(method, label)], weights: [1] };
}

export function resolveMethods(methods: readonly Method[]): ResolvedMethod[] {
  const resolved = resolveList(methods, 'methods', 0);
  const repeated = resolved.find(({ name }, i) => resolved.findIndex((other) => other.name === name) < i);
  if (repeated) throw refusal('INVALID_ARGUMENT', 'methods', `names ${quote(repeated.name)} twice.`);
  return resolved;
}
