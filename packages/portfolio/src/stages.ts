import type { ProgressListener, ProgressOptions } from '@tailrisk/core-stats';
import { throwIfAborted, trackProgress } from '@tailrisk/core-stats/internal';

const STEPS = 100;

/** One count to 100 over several jobs, which take about these shares of the time. It never goes back. */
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
