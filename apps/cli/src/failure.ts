import type { RemedySetting, RiskError } from '@tailrisk/core-stats';
import { COMMANDS } from './catalog.js';
import { seriesFlags } from './flags.js';
import { printError, releaseNotes } from './terminal/text.js';

export const BAD_DATA = 1;
export const BAD_USAGE = 2;
export const ALERT = 3;

/** A failure caused by the user's data or flags. It is shown as a message, with no stack trace. */
export class UserError extends Error {
  constructor(
    readonly exitCode: typeof BAD_DATA | typeof BAD_USAGE,
    message: string,
  ) {
    super(message);
  }
}

const USAGE_CODES = ['INVALID_ARGUMENT', 'INVALID_LEVEL', 'LEVEL_OUTSIDE_TAIL'];

/** The library options whose flag is not just the option's name in kebab case. */
const RENAMED: Partial<Record<string, string>> = {
  book: 'holdings',
  curves: 'curve',
  groups: 'group',
  limits: 'limit',
  presentWeights: 'weights',
  replays: 'replay',
  replications: 'bootstrap',
  shocks: 'shock',
  volatilities: 'volatility',
  zeroCurves: 'zero-curve',
};

const flagFor = (option: string): string =>
  `--${RENAMED[option] ?? option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

function wordSetting({ option, value }: RemedySetting): string {
  if (value === undefined || value === true) return flagFor(option);
  const words = [value]
    .flat()
    .map((each) => (/^[\w-]+$|^\d*\.\d+$/.test(String(each)) ? each : JSON.stringify(each)));
  return words.map((word) => `${flagFor(option)} ${String(word)}`).join(' ');
}

const isFlag = (name: string): boolean =>
  [...COMMANDS.flatMap(({ flags }) => flags), ...seriesFlags()].some(
    ({ long, short }) => name === long || name === short,
  );

/** The message of a library error, with flags in place of option names. An option that has no flag keeps its name. */
function inFlags({ option, index, problem, remedy }: RiskError): string {
  const subject =
    option &&
    (isFlag(flagFor(option)) ? flagFor(option) : index === undefined ? option : `${option}[${index}]`);
  const advice = remedy?.settings
    ? `${remedy.advice} ${remedy.settings.map(wordSetting).join(' or ')}.`
    : remedy?.advice;
  return [subject, problem, advice].filter(Boolean).join(' ');
}

/** Checks the error's name instead of using `instanceof RiskError`, so that printing help need not load the library. */
const isRiskError = (error: unknown): error is RiskError =>
  error instanceof Error && error.name === 'RiskError';

/**
 * Converts a library error to a `UserError`. An error about the data is prefixed with `subject`, if given. Returns
 * undefined for any other error, which is a bug in Tailrisk.
 */
export function toUserError(error: unknown, subject?: string): UserError | undefined {
  if (error instanceof UserError) return error;
  if (!isRiskError(error)) return undefined;
  const message = inFlags(error);
  if (USAGE_CODES.includes(error.code)) return new UserError(BAD_USAGE, message);
  return new UserError(BAD_DATA, subject === undefined ? message : `${subject}: ${message}`);
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full, with no space left',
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
  releaseNotes();
  if (known) printError(known.message);
  else console.error('Tailrisk has a bug. Please report it, with the command and this trace:\n', error);
  return known?.exitCode ?? BAD_DATA;
}
