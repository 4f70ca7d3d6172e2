// Runs one command line after another as bin.js would, so that the code is loaded and compiled once.
import { parentPort, workerData } from 'node:worker_threads';
import { reportFailure } from '../../apps/cli/dist/failure.js';
import { createProgram } from '../../apps/cli/dist/program.js';
import { releaseNotes } from '../../apps/cli/dist/terminal/text.js';

const { port, isDone } = workerData;
let printed;
for (const stream of ['stdout', 'stderr']) {
  process[stream].write = (text) => {
    printed[stream] += text;
    printed.screen += text;
    return true;
  };
}

function reply(message) {
  port.postMessage(message);
  Atomics.store(isDone, 0, 1);
  Atomics.notify(isDone, 0);
}

process.on('uncaughtException', (error) => reply({ error }));
parentPort.on('message', async (args) => {
  printed = { stdout: '', stderr: '', screen: '' };
  process.exitCode = 0;
  try {
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
  const result = { status: process.exitCode, ...printed };
  // Notes that are still held would end with the process.
  releaseNotes();
  reply({ result });
});
