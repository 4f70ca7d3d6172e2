// The tasks of one analysis, which several threads take in turn.
import { type AnalysisTask, performTask } from '@tailrisk/analysis';

/** A finished task's progress. */
export const STEPS = 100;

/** The arrays are in shared memory, because the main thread is busy too, and cannot hand out work or take messages. */
export interface Board {
  tasks: AnalysisTask[];
  /** How many tasks have been taken. */
  taken: Int32Array;
  /** One per task. */
  progress: Int32Array;
}

/** Takes the next task until none is left. */
export async function takeTasks({ tasks, taken, progress }: Board, onStep?: () => void): Promise<object[]> {
  const results = [];
  for (let i = Atomics.add(taken, 0, 1); i < tasks.length; i = Atomics.add(taken, 0, 1)) {
    const note = (done: number, total: number): void => {
      Atomics.store(progress, i, Math.floor((STEPS * done) / total));
      onStep?.();
    };
    results.push(await performTask(tasks[i], note));
    note(1, 1);
  }
  return results;
}
