import type { Distribution } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkFinite,
  checkOptions,
  checkResult,
  invalidArgument,
  refusal,
  toSample,
} from '@tailrisk/core-stats/checks';
import { LAW_NAMES } from '@tailrisk/skewed-dists';
import { createLaw, LAWS } from '@tailrisk/skewed-dists/internal';
import { MODELS, VARIANCE_MODELS } from './models/index.js';
import { momentsOf } from './moments.js';
import type { GarchModel, GarchParams, Specification } from './types.js';

/** A parameter's name, with its length if it is a list. */
type Field = [name: keyof GarchParams, length?: number];

/** A process's parameters, in the kernel's order. */
function layout(spec: Specification): Field[] {
  const fields: Field[] = [['mu'], ['ar', spec.ar], ['ma', spec.ma], ['omega'], ['alpha', spec.archLags]];
  if (MODELS[spec.model].hasGamma) fields.push(['gamma', spec.archLags]);
  fields.push(['beta', spec.garchLags]);
  if (spec.regressorCount > 0) fields.push(['regressors', spec.regressorCount]);
  for (const name of [...MODELS[spec.model].own, ...LAWS[spec.dist].shape]) fields.push([name]);
  return fields;
}

export function countParams(spec: Specification): number {
  return layout(spec).reduce((count, [, length = 1]) => count + length, 0);
}

/** Layouts are cached, because a backtest unpacks the same specification thousands of times. */
const layouts = /* @__PURE__ */ new WeakMap<Specification, Field[]>();

function remember(spec: Specification): Field[] {
  const fields = layout(spec);
  layouts.set(spec, fields);
  return fields;
}

export function unpack<Value>(spec: Specification, values: Value[]): GarchParams<Value> {
  const params: Partial<Record<keyof GarchParams, Value | Value[]>> = {};
  let next = 0;
  for (const field of layouts.get(spec) ?? remember(spec)) {
    const length = field[1];
    params[field[0]] = length === undefined ? values[next++] : values.slice(next, (next += length));
  }
  return params as GarchParams<Value>;
}

/** Checks a model that the caller may have written by hand, and gives its kernel form. */
export function pack(model: GarchModel): { spec: Specification; values: number[] } {
  const params = (model as Partial<GarchModel> | undefined)?.params;
  if (!params) throw invalidArgument('model', 'a fit, or an object with model, dist and params', model);
  const lags = (name: 'ar' | 'ma' | 'alpha' | 'beta'): number =>
    toSample(params[name], `params.${name}`, 0).length;
  const spec: Specification = {
    model: checkChoice(model.model, 'model', VARIANCE_MODELS),
    dist: checkChoice(model.dist, 'dist', LAW_NAMES),
    ar: lags('ar'),
    ma: lags('ma'),
    archLags: lags('alpha'),
    garchLags: lags('beta'),
    mean: 'constant',
    regressorCount: toSample(params.regressors ?? [], 'params.regressors', 0).length,
  };
  // Once its parameters are known, a model with a decay (EWMA) is plain GARCH.
  if (MODELS[spec.model].defaultDecay) spec.model = 'garch';
  const { isFirstOrder, regressors, isValid, needs } = MODELS[spec.model];
  if (isFirstOrder && (spec.archLags !== 1 || spec.garchLags !== 1))
    throw refusal(
      'INVALID_ARGUMENT',
      'params',
      `must have one alpha and one beta for the ${spec.model} model.`,
    );
  if (regressors === 'none' && spec.regressorCount > 0)
    throw refusal(
      'INVALID_ARGUMENT',
      'params.regressors',
      `must be left out: the ${spec.model} model takes no regressors.`,
    );
  const fields = layout(spec);
  checkOptions(params, [...new Set([...fields.map(([name]) => name), 'regressors' as const])]);
  const values = fields.flatMap(([name, length]) => {
    if (length === undefined) return checkFinite(params[name] as number, `params.${name}`);
    const list = toSample(params[name] as number[], `params.${name}`, 0);
    if (list.length !== length)
      throw refusal('LENGTH_MISMATCH', `params.${name}`, 'must be as long as params.alpha.');
    return [...list];
  });
  if (!isValid(params)) {
    throw refusal(
      'INVALID_ARGUMENT',
      'params',
      `allow a negative variance in the ${model.model} model.`,
      `Check their signs${needs ? `, and that ${needs}` : ''}.`,
    );
  }
  innovationLaw(model);
  return { spec, values };
}

/**
 * The packed values without the regressors' weights.
 * The kernel's path functions receive the regressors' effect already computed.
 */
export function withoutWeights(spec: Specification, values: number[]): number[] {
  const names = layout(spec).flatMap(([name, length = 1]) => new Array<string>(length).fill(name));
  return values.filter((_, i) => names[i] !== 'regressors');
}

/** The law of the standardised innovations: mean 0, variance 1. */
export function innovationLaw(model: GarchModel): Distribution {
  const { dist, params } = checkResult(model, 'model', 'fitGarch', 'params');
  return createLaw(checkChoice(dist, 'dist', LAW_NAMES), params);
}

export function persistenceOf(model: GarchModel, moments = momentsOf(model)): number {
  const { params } = model;
  const { persistence, reactions } = MODELS[model.model];
  return (
    persistence?.(params) ??
    [...reactions(params, moments), ...params.beta].reduce((total, value) => total + value, 0)
  );
}
