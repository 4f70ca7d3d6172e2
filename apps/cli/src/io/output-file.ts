import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  accessSync,
  constants,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { BAD_USAGE, fileError, UserError } from '../failure.js';

const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

function statIfAny(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

const unfinished = new Set<string>();

/** Whether an output file has passed `checkOutputPath` and is not yet completely written. */
export const isWritingFile = (): boolean => unfinished.size > 0;

/**
 * Gives a replacement file the group, owner and mode of the old file. The mode is set explicitly, because the umask
 * narrows the mode of a new file.
 */
function inheritAccess(file: number, { mode, uid, gid }: Stats): void {
  for (const change of [
    () => {
      fchownSync(file, -1, gid);
    },
    () => {
      fchownSync(file, uid, -1);
    },
    () => {
      fchmodSync(file, mode & 0o7777);
    },
  ]) {
    try {
      change();
    } catch {
      // Not every user may change a file's owner, and not every file system has modes.
    }
  }
}

/**
 * Refuses, before any work is done, a path that cannot be written or that is one of the inputs. An accepted path
 * counts as unfinished for `isWritingFile` until it has been written.
 */
export function checkOutputPath(path: string, inputs: string[]): void {
  const existing = statIfAny(path);
  const isSame = (other: Stats | undefined): boolean =>
    other !== undefined && other.ino === existing?.ino && other.dev === existing.dev;
  if (existing?.isFile() && inputs.map(statIfAny).some(isSame))
    throw new UserError(BAD_USAGE, `${path} is an input file, and would be overwritten.`);
  if (path === '' || (existing && !existing.isFile()))
    throw new UserError(BAD_USAGE, `Cannot write "${path}": it is not the name of an ordinary file.`);
  try {
    accessSync(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError('write', path, error);
  }
  unfinished.add(path);
}

/**
 * Writes a file whole or not at all: into a temporary file beside it, which takes its name at the end.
 * A failure, an exit or Ctrl-C removes the temporary file, and leaves any earlier file as it was.
 */
export async function writeWhole(
  path: string,
  produce: (append: (text: string | Uint8Array) => void) => void | Promise<void>,
): Promise<void> {
  const guarded = <Result>(step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      throw fileError('write', path, error);
    }
  };
  const existing = statIfAny(path);
  const target = existing ? realpathSync(path) : path;
  const temporary = join(
    dirname(target),
    `.${basename(target).slice(0, 50)}.${process.pid}.${Date.now()}.tmp`,
  );
  const discard = (): void => {
    rmSync(temporary, { force: true });
  };
  const quit = (signal: keyof typeof SIGNALS): never => process.exit(SIGNALS[signal]);
  for (const signal in SIGNALS) process.on(signal, quit);
  process.on('exit', discard);
  try {
    const file = guarded(() => openSync(temporary, 'wx', existing?.mode));
    try {
      if (existing) inheritAccess(file, existing);
      await produce((text) => {
        guarded(() => {
          writeFileSync(file, text);
        });
      });
      guarded(() => {
        fsyncSync(file);
      });
    } finally {
      closeSync(file);
    }
    guarded(() => {
      renameSync(temporary, target);
    });
  } catch (error) {
    if (statIfAny(temporary)) discard();
    throw error;
  } finally {
    unfinished.delete(path);
    process.off('exit', discard);
    for (const signal in SIGNALS) process.off(signal, quit);
  }
}

export const writeText = (path: string, text: string | Uint8Array): Promise<void> =>
  writeWhole(path, (append) => {
    append(text);
  });
