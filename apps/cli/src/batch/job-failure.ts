import { toUserError, type UserError } from '../failure.js';

/** The error of one series, as plain data. A series that fails does not stop the other series. */
export interface JobFailure {
  name: string;
  error: string;
  exitCode: UserError['exitCode'];
}

export function toFailure(name: string, error: unknown): JobFailure {
  const known = toUserError(error);
  if (!known) throw error;
  return { name, error: known.message, exitCode: known.exitCode };
}
