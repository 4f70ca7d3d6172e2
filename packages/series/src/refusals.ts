// The two usual ways to refuse a table.
import { type Remedy, RiskError, type RiskErrorCode } from '@tailrisk/core-stats';
import { bySetting } from '@tailrisk/core-stats/checks';

/** An error whose message starts with the line of the file. */
export function lineError(
  code: RiskErrorCode,
  line: number,
  problem: string,
  remedy?: Remedy | string,
): RiskError {
  return new RiskError(code, `Line ${line}: ${problem}`, {
    line,
    ...(remedy && { remedy: typeof remedy === 'string' ? { advice: remedy } : remedy }),
  });
}

/** An error for a table that can be read in several ways, with the option that settles it. */
export function ambiguity(problem: string, ...setting: Parameters<typeof bySetting>): RiskError {
  return new RiskError('AMBIGUOUS_COLUMN', problem, { remedy: bySetting(...setting) });
}
