import type { StopSignal } from '@tailrisk/core-stats';
import { throwIfAborted } from '@tailrisk/core-stats/checks';

declare function setTimeout(callback: () => void): unknown;

/** Lets timers and events run, so that an abort which waits on one is seen before the next part begins. */
export async function listenFor(signal: StopSignal | undefined): Promise<void> {
  if (signal) await new Promise<void>((resolve) => setTimeout(resolve));
  throwIfAborted(signal);
}
