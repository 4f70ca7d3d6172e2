// A board is the shared list of an analysis's tasks. Each thread takes the next free task from the board.
import { type AnalysisTask, performTask } from '@tailrisk/analysis';

/** The value in `Board.progress` of a finished task. */
export const STEPS = 100;

/**
 * The counters are in shared memory, because the main thread runs tasks too, and so cannot hand out
 * work or receive messages.
 */
export interface Board {
  tasks: AnalysisTask[];
  /** How many tasks have been taken. */
  taken: Int32Array;
  /** The progress of each task, from 0 to `STEPS`. */
  progress: Int32Array;
}

/** Takes and performs tasks until none is left, and returns their results. */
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
