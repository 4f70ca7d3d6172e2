// The entry point of a worker thread, which takes tasks from one board and posts back their results.
import { parentPort } from 'node:worker_threads';
import { type Board, takeTasks } from './board.js';

parentPort?.once('message', (board: Board) => {
  void takeTasks(board).then((results) => parentPort?.postMessage(results));
});
