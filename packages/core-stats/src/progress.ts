import type { ProgressListener } from './types.js';

/** An `AbortSignal`, or anything that looks like one. */
export interface StopSignal {
  readonly aborted: boolean;
  readonly reason?: unknown;
}

/** What every long calculation takes. */
export interface ProgressOptions {
  onProgress?: ProgressListener;
  /** Read at the start and wherever progress is reported. Once it is aborted, the call throws its `reason`. */
  signal?: StopSignal;
}

export const PROGRESS_OPTIONS = ['onProgress', 'signal'] as const;

export function throwIfAborted(signal: StopSignal | undefined): void {
  if (!signal?.aborted) return;
  // The reason is the caller's own, and need not be an Error.
  throw (signal.reason ?? Object.assign(new Error('The call was aborted.'), { name: 'AbortError' })) as Error;
}

/** The function to call after each step. */
export function trackProgress({ onProgress, signal }: ProgressOptions): ProgressListener {
  throwIfAborted(signal);
  return (done, total) => {
    onProgress?.(done, total);
    throwIfAborted(signal);
  };
}
