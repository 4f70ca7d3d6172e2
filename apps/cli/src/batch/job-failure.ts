import { toUserError, type UserError } from '../failure.js';

/** One series' error as plain data, which does not stop the others. */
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
