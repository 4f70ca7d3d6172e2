import { RiskError } from '@tailrisk/core-stats';
import type { Limit } from './types.js';

/** The `RiskError`, of code `INFEASIBLE`, for limits that cannot all hold. */
export class ConflictError extends RiskError {
  constructor(
    /** A minimal set of conflicting limits: they cannot all hold, but would if any one of them were dropped. */
    readonly conflict: Limit[],
    problem: string,
    option?: string,
  ) {
    const settings = [...new Set(conflict.map((limit) => limit.option))].map((each) => ({ option: each }));
    super('INFEASIBLE', problem, { ...(option && { option }), remedy: { advice: 'Loosen', settings } });
  }
}
