import type { StopSignal } from '@tailrisk/core-stats';
import { throwIfAborted } from '@tailrisk/core-stats/checks';

declare function setTimeout(callback: () => void): unknown;

/**
 * Yields to timers and events, then throws if the signal was aborted. Without the pause, an abort that comes from a
 * timer or an event would not be seen before the next part of the analysis begins.
 */
export async function listenFor(signal: StopSignal | undefined): Promise<void> {
  if (signal) await new Promise<void>((resolve) => setTimeout(resolve));
  throwIfAborted(signal);
}
