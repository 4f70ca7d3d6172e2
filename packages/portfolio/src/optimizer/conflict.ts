import { quote } from '@tailrisk/core-stats/checks';
import type { Highs } from 'highs';
import { scaleTerms } from '../solver/constraints.js';
import { type ShortfallProgram, withProgram } from '../solver/shortfall-program.js';
import { ConflictError } from './conflict-error.js';
import { isWithinCap } from './highest-return.js';
import { type Problem, shortfallOf, valueOf } from './problem.js';
import type { Limit } from './types.js';

/** Runs `use` under some of the limits, or returns undefined if those limits cannot all hold. */
function ifFeasible<Result>(
  highs: Highs,
  problem: Problem,
  limits: Limit[],
  use: (program: ShortfallProgram) => Result,
): Result | undefined {
  return withProgram(highs, problem, limits, (program) => {
    program.target = valueOf(limits, 'targetReturn');
    const cap = valueOf(limits, 'maxShortfall');
    const holds =
      program.isFeasible() &&
      (cap === undefined || isWithinCap(shortfallOf(program.minimizeShortfall(), problem), cap, program));
    return holds ? use(program) : undefined;
  });
}

/**
 * Finds a minimal conflict by Chinneck's deletion filter, applied to halves of the list.
 * Limits are dropped as long as the remaining ones still conflict.
 */
function findConflict(highs: Highs, problem: Problem): Limit[] {
  let conflict = problem.limits;
  const tryWithout = (some: Limit[]): void => {
    const rest = conflict.filter((limit) => !some.includes(limit));
    if (rest.length > 0 && !ifFeasible(highs, problem, rest, () => true)) conflict = rest;
    else if (some.length > 1) {
      tryWithout(some.slice(0, some.length >> 1));
      tryWithout(some.slice(some.length >> 1));
    }
  };
  tryWithout(conflict);
  return conflict;
}

const SUBJECTS = {
  maxShortfall: 'an ES',
  targetReturn: 'a mean return',
  maxTurnover: 'a turnover',
  maxGross: 'a gross exposure',
  netExposure: 'a total weight',
};

const LISTED = 8;

function describe({ option, index, name, relation, value }: Limit): string {
  if (option in SUBJECTS) return `${SUBJECTS[option as keyof typeof SUBJECTS]} of ${relation} ${value}`;
  const asset = index === undefined ? 'every asset' : name === undefined ? `asset ${index}` : quote(name);
  return `${relation} ${value} in ${option === 'groups' ? `the group ${quote(name)}` : asset}`;
}

/** A sentence on the range that the other limits allow for what `limit` bounds. Undefined if they conflict too. */
function describeReach(highs: Highs, problem: Problem, limit: Limit): string | undefined {
  const others = problem.limits.filter((each) => each !== limit);
  const { option, relation } = limit;
  // An ES cap is not a constraint of the linear programme, so the programme cannot give the range under one.
  if (valueOf(others, 'maxShortfall') !== undefined) return undefined;
  const short = (value: number): number => Number(value.toPrecision(6));
  return ifFeasible(highs, problem, others, (program) => {
    if (option === 'maxShortfall')
      return `The least ES within the other limits is ${short(shortfallOf(program.minimizeShortfall(), problem))}.`;
    const [form, unit] =
      option === 'targetReturn' ? [program.netReturn, program.scale] : [program.linear.formsOf(limit)[0], 1];
    const [least, most] = [1, -1].map((sign) => sign * unit * program.lowest(scaleTerms(form, sign)));
    if (Number.isFinite(least + most) && option === 'targetReturn')
      return `The reachable range is ${least.toPrecision(6)} to ${most.toPrecision(6)}.`;
    if (Number.isFinite(least + most) && option === 'netExposure')
      return `The other limits allow only totals from ${short(least)} to ${short(most)}.`;
    const isTooLow = relation === 'exactly' ? least > limit.value : relation === 'at most';
    const reach: Limit = isTooLow
      ? { ...limit, relation: 'at least', value: short(least) }
      : { ...limit, relation: 'at most', value: short(most) };
    return `The other limits ${isTooLow ? 'need' : 'allow'} ${describe(reach)}.`;
  });
}

/** The error for a problem without a solution. */
export function explainConflict(highs: Highs, problem: Problem): ConflictError {
  const conflict = findConflict(highs, problem);
  const words = conflict.map(describe);
  if (words.length > LISTED)
    words.splice(LISTED - 2, words.length - LISTED + 1, `${words.length - LISTED + 1} more`);
  const subject = conflict.find(({ option }) => !option.endsWith('Weight'));
  const text = [
    `${words.length > 1 ? 'These limits cannot all hold' : 'This limit cannot hold'}: ${words.join('; ')}.`,
    subject && describeReach(highs, problem, subject),
  ]
    .filter(Boolean)
    .join(' ');
  return subject?.option === 'targetReturn'
    ? new ConflictError(conflict, `is ${subject.value}, which no weights reach. ${text}`, subject.option)
    : new ConflictError(conflict, text);
}
