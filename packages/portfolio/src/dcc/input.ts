import { type ReturnUnits, RiskError } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkSameLength,
  invalidArgument,
  isObject,
  refusal,
  RETURN_UNITS,
  toSample,
} from '@tailrisk/core-stats/checks';
import type { Assets, Names } from '../assets.js';

export interface Input {
  columns: Float64Array[];
  names: Names;
  units?: ReturnUnits;
}

/** Checks the returns without converting them, since a GARCH model suits log returns as well as simple ones. */
export function checkInput(assets: Assets, given: { units?: ReturnUnits; names?: readonly string[] }): Input {
  const returns = isObject(assets) && 'returns' in assets ? assets.returns : assets;
  if (!(returns instanceof Array) || returns.length < 2)
    throw invalidArgument('returns', 'a list of two or more arrays, one per asset', returns);
  const own = assets as typeof given;
  const [units, names] = [own.units ?? given.units, given.names ?? own.names];
  if (units !== undefined) checkChoice(units, 'units', RETURN_UNITS);
  if (given.units !== undefined && given.units !== units)
    throw refusal('INVALID_ARGUMENT', 'returns', `are in ${units}, and ${given.units} were expected.`);
  const columns = returns.map((column: ArrayLike<number>, j) => toSample(column, `returns[${j}]`, 2));
  checkSameLength(Object.fromEntries(columns.map((column, j) => [`returns[${j}]`, column])));
  return { columns, names, ...(units && { units }) };
}

/** Runs one asset's GARCH step, and puts the asset's label in any error about its returns or its fit. */
export function forAsset<Result>(label: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof RiskError)) throw error;
    if (error.option === 'returns') throw refusal(error.code, label, error.problem, error.remedy);
    throw error.code === 'FIT_FAILED' ? new RiskError(error.code, `${label}: ${error.message}`) : error;
  }
}
