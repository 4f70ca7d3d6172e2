import type { ProgressListener } from './types.js';

/** An `AbortSignal`, or anything that looks like one. */
export interface StopSignal {
  readonly aborted: boolean;
  readonly reason?: unknown;
}

/** The options that every long calculation takes. */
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

/** Returns the function to call after each step, which reports progress and throws if the signal is aborted. */
export function trackProgress({ onProgress, signal }: ProgressOptions): ProgressListener {
  throwIfAborted(signal);
  return (done, total) => {
    onProgress?.(done, total);
    throwIfAborted(signal);
  };
}

const STEPS = 100;

/**
 * Reports several stages as one count from 0 to 100, which never goes back.
 * `shares` gives each stage's rough share of the time. Returns one listener per stage.
 */
export function trackStages<Stage extends string>(
  options: ProgressOptions,
  shares: Record<Stage, number>,
): Record<Stage, ProgressListener> {
  const report = trackProgress(options);
  const stages = Object.entries<number>(shares);
  const sumUpTo = (count: number): number =>
    stages.slice(0, count).reduce((sum, [, share]) => sum + share, 0);
  let reached = 0;
  const listeners = stages.map(([stage, share], i): [string, ProgressListener] => [
    stage,
    (done, total) => {
      const step = Math.floor(STEPS * ((sumUpTo(i) + share * (done / total)) / sumUpTo(stages.length)));
      if (step > reached) report((reached = step), STEPS);
      else throwIfAborted(options.signal);
    },
  ]);
  return Object.fromEntries(listeners) as Record<Stage, ProgressListener>;
}
