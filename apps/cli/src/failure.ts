import { printNote } from './terminal/text.js';

export const BAD_DATA = 1;
export const BAD_USAGE = 2;

/** A failure of the user's making, which gets a message and no stack trace. */
export class UserError extends Error {
  constructor(
    readonly exitCode: typeof BAD_DATA | typeof BAD_USAGE,
    message: string,
  ) {
    super(message);
  }
}

const USAGE_CODES = ['INVALID_ARGUMENT', 'INVALID_LEVEL', 'LEVEL_OUTSIDE_TAIL'];

/** The library names its options; here they are flags. */
function asFlag(message: string): string {
  const option =
    /^(levels?|methods|window|tailSize|horizon|paths|seed|value|refitEvery|significance|ar|ma|archLags|garchLags|decay|step|m|r|from|to|encoding|dateOrder|replications|points)(\[\d+\])? (?=must|is|names|applies|\()/;
  return message.replace(
    option,
    (_, name: string) =>
      `--${name === 'replications' ? 'bootstrap' : name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)} `,
  );
}

/** The user's version of a library error, about `subject` if that is given. Undefined for a bug of ours. */
export function toUserError(error: unknown, subject?: string): UserError | undefined {
  if (error instanceof UserError) return error;
  // By name, so that printing help need not load the library.
  if (!(error instanceof Error) || error.name !== 'RiskError') return undefined;
  if (USAGE_CODES.includes((error as Error & { code: string }).code))
    return new UserError(BAD_USAGE, asFlag(error.message));
  return new UserError(BAD_DATA, subject === undefined ? error.message : `${subject}: ${error.message}`);
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

export function fileError(action: 'read' | 'write', path: string, error: unknown): UserError {
  if (error instanceof UserError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new UserError(BAD_DATA, `Cannot ${action} ${path}: ${SYSTEM_CAUSES[code] ?? message}.`);
}

/** Prints the failure, and returns the exit code. */
export function reportFailure(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof Error && error.name === 'CommanderError')
    return (error as Error & { exitCode: number }).exitCode === 0 ? 0 : BAD_USAGE;
  const known = toUserError(error);
  if (known) printNote(`error: ${known.message}`);
  else console.error('Tailrisk has a bug. Please report it, with the command and this trace:\n', error);
  return known?.exitCode ?? BAD_DATA;
}
