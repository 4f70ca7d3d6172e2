// Outside series in the variance equation: their checks, and what they add to future days.
import { bySetting, checkSameLength, invalidArgument, refusal, toSample } from '@tailrisk/core-stats/checks';
import { MODELS, nameModels, type VarianceModelName } from './models/index.js';
import type { GarchModel, Regressors } from './types.js';

const MAX_REGRESSORS = 10;

function checkValues(values: ArrayLike<number>, name: string, model: VarianceModelName): Float64Array {
  const sample = toSample(values, name, 0);
  const negative = MODELS[model].regressors === 'any' ? -1 : sample.findIndex((value) => value < 0);
  if (negative < 0) return sample;
  throw refusal(
    'INVALID_ARGUMENT',
    `${name}[${negative}]`,
    `is ${sample[negative]}, which could make a ${model} variance negative.`,
    `Square the regressor, or use ${nameModels((each) => each.regressors === 'any')}.`,
  );
}

function checkColumns(regressors: Regressors, model: VarianceModelName): Float64Array[] {
  if (
    !(regressors instanceof Array) ||
    regressors.length > MAX_REGRESSORS ||
    typeof regressors[0] === 'number'
  )
    throw invalidArgument(
      'regressors',
      `a list of up to ${MAX_REGRESSORS} series, such as [range]`,
      regressors,
    );
  if (MODELS[model].regressors === 'none' && regressors.length > 0)
    throw refusal(
      'INVALID_ARGUMENT',
      'regressors',
      `must be left out: the ${model} model takes no regressors.`,
      bySetting('Use', 'model', 'garch'),
    );
  return regressors.map((column, j) => checkValues(column, `regressors[${j}]`, model));
}

/** Checks the regressors, each of which must be as long as `returns`. */
export function toColumns(
  regressors: Regressors,
  model: VarianceModelName,
  returns: Float64Array,
): Float64Array[] {
  const columns = checkColumns(regressors, model);
  checkSameLength({
    returns,
    ...Object.fromEntries(columns.map((column, j) => [`regressors[${j}]`, column])),
  });
  return columns;
}

export function checkCount({ params }: GarchModel, count: number, name: string, what: string): void {
  const expected = params.regressors?.length ?? 0;
  if (count === expected) return;
  throw refusal(
    'LENGTH_MISMATCH',
    name,
    `has ${count}, and the model has ${expected} regressors.`,
    `Give ${what}.`,
  );
}

/** One day's value of each regressor. */
export function toDay(model: GarchModel, values: ArrayLike<number>, name: string): number[] {
  const day = checkValues(values, name, model.model);
  checkCount(model, day.length, name, "each one's value on that day");
  return [...day];
}

/**
 * What the regressors add to the variance state on each day ahead.
 * A value acts one day later, so the values of the horizon's last day are not needed.
 */
export function knownDrive(
  model: GarchModel,
  latest: number[],
  future: Regressors,
  horizon: number,
): Float64Array {
  const columns = checkColumns(future, model.model);
  if (horizon > 1 || columns.length > 0)
    checkCount(model, columns.length, 'regressors', `each one's values on the next ${horizon - 1} days`);
  const drive = new Float64Array(horizon);
  model.params.regressors?.forEach((weight, j) => {
    drive[0] += weight * latest[j];
    if (horizon === 1) return;
    const column = toSample(columns[j], `regressors[${j}]`, horizon - 1);
    for (let day = 1; day < horizon; day++) drive[day] += weight * column[day - 1];
  });
  return drive;
}
