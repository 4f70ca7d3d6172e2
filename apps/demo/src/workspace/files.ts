// Adding, replacing and removing files.
import { nameOfSeries } from '@tailrisk/series';
import { type FileEntry, startAfresh, USUAL_READING, type Work, type Workspace } from './workspace.js';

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

const hasOwnWork = ({ files }: Workspace): boolean => !files.every(isSample);

export const changeFile = (workspace: Workspace, id: string, change: Partial<FileEntry>): Workspace => ({
  ...workspace,
  files: workspace.files.map((entry) => (entry.id === id ? { ...entry, ...change } : entry)),
});

export const removeFile = (workspace: Workspace, id: string): Workspace => ({
  ...workspace,
  files: workspace.files.filter((entry) => entry.id !== id),
});

/** Weights carry over. Choices such as the order of dates carry over only to a file of the same name. */
export function replaceFile(workspace: Workspace, old: FileEntry, file: NewFile): Workspace {
  const reading = file.name === old.name ? old.reading : USUAL_READING;
  const assets = workspace.assets.map((asset) =>
    asset.file === old.name
      ? {
          ...asset,
          file: file.name,
          name: asset.name === nameOfSeries(old.name) ? nameOfSeries(file.name) : asset.name,
        }
      : asset,
  );
  return { ...changeFile(workspace, old.id, { ...file, reading }), assets };
}

/** Adds files. The user's files replace a sample, and a file replaces an earlier one with the same name. */
export function addFiles(given: Workspace, files: NewFile[]): Workspace {
  const start = given.files.length === 0 || hasOwnWork(given) ? given : startAfresh(given);
  return files.reduce((workspace, file) => {
    const old = workspace.files.find((entry) => entry.name === file.name && start.files.includes(entry));
    return old
      ? replaceFile(workspace, old, file)
      : { ...workspace, files: [...workspace.files, toEntry(file)] };
  }, start);
}

/** Adds the present work to the list of work that is set aside. A sample is not kept. */
export function setAside(workspace: Workspace): Work[] {
  const { files, settings, methods, assets, edits, shocks, replays, limits, trades, aside } = workspace;
  return hasOwnWork(workspace)
    ? [...aside, { files, settings, methods, assets, edits, shocks, replays, limits, trades }]
    : aside;
}

/** Takes up one piece of the work that was set aside. */
export const returnTo = (workspace: Workspace, work: Work): Workspace => ({
  ...workspace,
  ...work,
  aside: setAside(workspace).filter((each) => each !== work),
});
