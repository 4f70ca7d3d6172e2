import { Observable } from '../observable.js';
import { MAX_FILE_BYTES, type NewFile } from './files.js';
import { findSample, openSample, SAMPLES } from './samples.js';
import {
  forgetBytes,
  forgetWorkspace,
  loadBytes,
  loadWorkspace,
  saveBytes,
  saveWorkspace,
} from './storage.js';
import { allFilesOf, EMPTY, type Workspace } from './workspace.js';

const MAX_UNDO = 100;

export type StorageState = 'empty' | 'saving' | 'saved' | 'failed' | 'unreadable' | 'kept';

export interface Stored {
  workspace: Workspace;
  /** The earlier workspaces, oldest first. */
  past: Workspace[];
  storage: StorageState;
}

const FIRST = openSample(EMPTY, SAMPLES.index);

function restore(): Stored {
  try {
    const found = loadWorkspace();
    if (typeof found === 'object') return { workspace: found, past: [], storage: 'saved' };
    return { workspace: FIRST, past: [], storage: found === 'none' ? 'empty' : found };
  } catch {
    return { workspace: FIRST, past: [], storage: 'failed' };
  }
}

/** The workspace with its history and its files' bytes. Every change is saved. */
export class Store extends Observable<Stored> {
  readonly #bytes = new Map<string, Promise<ArrayBuffer | undefined>>();
  #writing = Promise.resolve();

  constructor() {
    super(restore());
    // Load the files' bytes now, because Undo may bring back a file after it has been deleted from the storage.
    for (const { id } of allFilesOf(this.value.workspace)) void this.bytesOf(id);
  }

  change(update: (workspace: Workspace) => Workspace): void {
    const { workspace, past } = this.value;
    const changed = update(workspace);
    if (JSON.stringify(changed) === JSON.stringify(workspace)) return;
    this.set({ workspace: changed, past: [...past, workspace].slice(-MAX_UNDO) });
    this.#save();
  }

  undo(): void {
    const { past } = this.value;
    if (past.length === 0) return;
    this.set({ workspace: past.at(-1), past: past.slice(0, -1) });
    this.#save();
  }

  /** Empties the storage. Until the page is closed, this too can be undone. */
  forget(): void {
    const { workspace, past } = this.value;
    this.set({ workspace: FIRST, past: [...past, workspace] });
    this.#write(forgetWorkspace, forgetBytes, 'empty', 'kept');
  }

  /** The bytes are copied at once, since a browser cannot read a file again after it has changed on disk. */
  take(file: File): NewFile {
    const id = crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
    const bytes = file.size > MAX_FILE_BYTES ? Promise.resolve(undefined) : file.arrayBuffer();
    this.#bytes.set(
      id,
      bytes.catch(() => undefined),
    );
    return { id, name: file.name, size: file.size };
  }

  /** A file's bytes, or undefined if they cannot be loaded. */
  bytesOf(id: string): Promise<ArrayBuffer | undefined> {
    const load = async (): Promise<ArrayBuffer | undefined> => {
      const sample = findSample(id);
      return sample ? new TextEncoder().encode(await sample.load()).buffer : loadBytes(id);
    };
    const bytes = this.#bytes.get(id) ?? load().catch(() => void this.#bytes.delete(id));
    this.#bytes.set(id, bytes);
    return bytes;
  }

  /** Saves the workspace, unless the storage holds one that this version cannot read. */
  #save(): void {
    const { workspace, storage } = this.value;
    if (storage === 'unreadable') return;
    this.#write(
      () => {
        saveWorkspace(workspace);
      },
      () => saveBytes(workspace, (id) => this.bytesOf(id)),
      'saved',
      'failed',
    );
  }

  /** Writes of bytes run one after another, and only the last sets the storage's state. */
  #write(now: () => void, later: () => Promise<void>, done: StorageState, failed: StorageState): void {
    const previous = this.#writing;
    const run = async (): Promise<void> => {
      now();
      await previous;
      await later();
    };
    const finish = (storage: StorageState) => async (): Promise<void> => {
      await previous;
      if (this.#writing === writing) this.set({ storage });
    };
    const writing = (this.#writing = run().then(finish(done), finish(failed)));
    if (this.value.storage !== 'failed') this.set({ storage: 'saving' });
  }
}
