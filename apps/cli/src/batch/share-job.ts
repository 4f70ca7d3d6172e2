// A worker thread: it does its share of one board's tasks.
import { parentPort } from 'node:worker_threads';
import { type Board, takeTasks } from './board.js';

parentPort?.once('message', (board: Board) => {
  void takeTasks(board).then((results) => parentPort?.postMessage(results));
});
