import { RiskError } from '@tailrisk/core-stats';
import type { Problem } from './protocol.js';

export function toProblem(error: unknown): Problem {
  if (error instanceof RiskError)
    return { problem: error.problem, problems: error.problems, option: error.option, remedy: error.remedy };
  return { problem: error instanceof Error ? error.message : String(error) };
}
