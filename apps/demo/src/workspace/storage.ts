// Keeps the workspace in this browser: its JSON in localStorage, and the files' bytes in IndexedDB.
// The JSON is written at once and the bytes follow. A file whose bytes were lost is then still listed, and is asked for again.
import { clear, createStore, delMany, get, keys, set, type UseStore } from 'idb-keyval';
import { isSample } from './files.js';
import { allFilesOf, EMPTY, USUAL_READING, type Workspace, WORKSPACE_FORMAT } from './workspace.js';

const KEY = 'tailrisk-workspace';

let database: UseStore | undefined;
const bytesStore = (): UseStore => (database ??= createStore('tailrisk', 'files'));

const SIZED = { name: '', size: '' };
const EDIT = { key: '', cells: {} };

/** The shape that stored work must have. Each list holds one item, as the pattern for its items. */
const WORK = {
  settings: EMPTY.settings,
  methods: [''],
  files: [{ id: '', name: '', size: 0, role: '', target: '', reading: USUAL_READING }],
  assets: [{ file: '', name: '' }],
  edits: { file: '', now: [EDIT], before: [EDIT] },
  shocks: [SIZED],
  replays: [{ from: '', to: '' }],
  limits: [SIZED],
  trades: [SIZED],
};

function hasShape(value: unknown, shape: unknown): boolean {
  if (shape instanceof Array)
    return value instanceof Array && value.every((item) => hasShape(item, shape[0]));
  if (typeof shape !== 'object' || shape === null) return typeof value === typeof shape;
  return (
    value instanceof Object &&
    Object.entries(shape).every(([key, part]) => hasShape(Reflect.get(value, key), part))
  );
}

function isWorkspace(value: unknown): value is Workspace {
  return (
    hasShape(value, { ...WORK, aside: [WORK] }) && (value as { format: unknown }).format === WORKSPACE_FORMAT
  );
}

/** Undefined if the text is damaged, or is of a later format. */
export function parseWorkspace(text: string): Workspace | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isWorkspace(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** These functions throw if the browser refuses its storage, or has no room. */
export function loadWorkspace(): Workspace | 'none' | 'unreadable' {
  const text = localStorage.getItem(KEY);
  return text === null ? 'none' : (parseWorkspace(text) ?? 'unreadable');
}

export function saveWorkspace(workspace: Workspace): void {
  localStorage.setItem(KEY, JSON.stringify(workspace));
}

export const loadBytes = (id: string): Promise<ArrayBuffer | undefined> => get(id, bytesStore());

/** Stores the workspace's files, and deletes all others first to make room. */
export async function saveBytes(
  workspace: Workspace,
  bytesOf: (id: string) => Promise<ArrayBuffer | undefined>,
): Promise<void> {
  const wanted = allFilesOf(workspace).flatMap((entry) => (isSample(entry) ? [] : entry.id));
  const stored = await keys<string>(bytesStore());
  await delMany(
    stored.filter((id) => !wanted.includes(id)),
    bytesStore(),
  );
  for (const id of wanted.filter((each) => !stored.includes(each))) {
    const bytes = await bytesOf(id);
    if (bytes) await set(id, bytes, bytesStore());
  }
}

export function forgetWorkspace(): void {
  localStorage.removeItem(KEY);
}

export const forgetBytes = (): Promise<void> => clear(bytesStore());
