// Adding, replacing and removing files.
import { type FileEntry, startAfresh, USUAL_READING, type Workspace } from './workspace.js';

export const MAX_FILE_BYTES = 500_000_000;
export const SAMPLE_PREFIX = 'sample:';

export type NewFile = Pick<FileEntry, 'id' | 'name' | 'size'>;

export const isSample = ({ id }: FileEntry): boolean => id.startsWith(SAMPLE_PREFIX);

export const toEntry = (file: NewFile): FileEntry => ({
  ...file,
  role: '',
  target: '',
  reading: USUAL_READING,
});

/** A sample counts as the user's own once its book has been edited. */
export const hasOwnWork = ({ files, edits }: Workspace): boolean =>
  edits.now.length > 0 || !files.every(isSample);

export const changeFile = (workspace: Workspace, id: string, change: Partial<FileEntry>): Workspace => ({
  ...workspace,
  files: workspace.files.map((entry) => (entry.id === id ? { ...entry, ...change } : entry)),
});

export const removeFile = (workspace: Workspace, id: string): Workspace => ({
  ...workspace,
  files: workspace.files.filter((entry) => entry.id !== id),
});

/** Choices such as the order of dates carry over only to a file of the same name. */
export const replaceFile = (workspace: Workspace, old: FileEntry, file: NewFile): Workspace =>
  changeFile(workspace, old.id, { ...file, reading: file.name === old.name ? old.reading : USUAL_READING });

/** A sample gives way to the user's files, and a file replaces an earlier one of its name. */
export function addFiles(given: Workspace, files: NewFile[]): Workspace {
  const start = given.files.length === 0 || hasOwnWork(given) ? given : startAfresh(given);
  return files.reduce((workspace, file) => {
    const old = workspace.files.find((entry) => entry.name === file.name && start.files.includes(entry));
    return old
      ? replaceFile(workspace, old, file)
      : { ...workspace, files: [...workspace.files, toEntry(file)] };
  }, start);
}

/** Changes places with the work that was set aside. */
export function swapAside({ aside, ...present }: Workspace): Workspace {
  return { ...(aside ?? present), aside: aside && hasOwnWork(present) ? present : undefined };
}
