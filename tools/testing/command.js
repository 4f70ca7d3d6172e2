import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { afterAll } from 'vitest';

export const BIN = fileURLToPath(new URL('../../apps/cli/dist/bin.js', import.meta.url));

/** An empty folder with these files, removed when the test file ends. */
export function createFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'tailrisk-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

const HANG_MS = 180_000;
let thread;

function startThread() {
  const { port1, port2 } = new MessageChannel();
  const isDone = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL('./command-thread.js', import.meta.url), {
    workerData: { port: port2, isDone },
    transferList: [port2],
    execArgv: [],
  });
  worker.unref();
  return { worker, port: port1, isDone };
}

/** Starting a process takes longer than most commands, so they share a thread. `screen` is both streams, in order. */
export function runOnThread(cwd, args) {
  const { worker, port, isDone } = (thread ??= startThread());
  const before = process.cwd();
  process.chdir(cwd);
  Atomics.store(isDone, 0, 0);
  worker.postMessage(args);
  // The previous command's notification can come late, so wait again until the flag is really set.
  while (Atomics.wait(isDone, 0, 0, HANG_MS) === 'ok');
  process.chdir(before);
  const { result, error } = receiveMessageOnPort(port)?.message ?? {};
  if (result) return result;
  thread = void worker.terminate();
  throw error ?? new Error(`tailrisk ${args.join(' ')} did not finish.`);
}

/**
 * Runs `tailrisk` in a folder. Arguments given as one string are split at spaces.
 * With `options` for `spawnSync`, even none, it gets a process of its own.
 */
export function runCommand(cwd, args, options) {
  const list = typeof args === 'string' ? args.split(' ') : args;
  const { status, stdout, stderr } = !options
    ? runOnThread(cwd, list)
    : spawnSync(process.execPath, [BIN, ...list], {
        cwd,
        encoding: 'utf8',
        maxBuffer: 1e9,
        ...options,
      });
  return { status, stdout, stderr };
}

export function runJson(cwd, args) {
  const { status, stdout, stderr } = runCommand(cwd, `${args} --json`);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
