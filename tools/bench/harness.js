import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createRandom } from '@tailrisk/core-stats';
import { readSeries, toReturns } from '@tailrisk/series';
import { SAMPLE } from '../sample.js';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The median time in milliseconds after a warm-up, and the answer. Garbage is collected before each long run,
 * as the peers free theirs at once.
 */
export async function measure(job, runs = 9) {
  let answer = await job();
  const times = [];
  for (let i = 0; i < runs; i++) {
    if (runs < 50) globalThis.gc();
    const start = performance.now();
    answer = job();
    if (answer instanceof Promise) answer = await answer;
    times.push(performance.now() - start);
  }
  return { ms: median(times), answer };
}

/** A whole Node process: its median time, its peak memory and what it printed. */
export function runNode(args, { runs = 1, watchesMemory = true } = {}) {
  const results = Array.from({ length: runs }, () => {
    const start = performance.now();
    const preload = watchesMemory ? ['--import', new URL('peak-memory.js', import.meta.url).href] : [];
    const { status, stdout, stderr } = spawnSync(process.execPath, [...preload, ...args], {
      encoding: 'utf8',
      maxBuffer: 1e9,
    });
    if (status !== 0) throw new Error(stderr);
    return {
      ms: performance.now() - start,
      mb: Math.max(...[...stderr.matchAll(/^peak (.+)$/gm)].map(([, mb]) => Number(mb))),
      stdout,
    };
  });
  return { ...results[0], ms: median(results.map(({ ms }) => ms)) };
}

export function normals(count, seed = 1) {
  return new Float64Array(count).map(createRandom(seed).normal);
}

/** A file of the reference data, or undefined if they are absent. */
export function referencePath(name) {
  const path = join(process.env.TAILRISK_REFERENCE_DIR ?? 'absent', name);
  return existsSync(path) ? path : undefined;
}

/** The WIG20 study's 2,257 returns or, without the reference data, as many of the S&P 500's. */
export async function studyReturns() {
  const path = referencePath('data/wig20-2000-2009.csv');
  const { returns } = toReturns(await readSeries(readFileSync(path ?? SAMPLE)));
  return {
    name: path ? 'WIG20' : 'S&P 500 (TAILRISK_REFERENCE_DIR is not set)',
    returns: returns.slice(0, 2257),
  };
}

/** A package of the earlier release that BASELINE_DIR names a built checkout of. Undefined without one. */
export async function importBaseline(name) {
  const path = join(process.env.BASELINE_DIR ?? 'absent', 'packages', name, 'dist/index.js');
  return existsSync(path) ? import(pathToFileURL(path)) : undefined;
}

const ONE_THREAD = Object.fromEntries(
  ['OMP', 'OPENBLAS', 'MKL', 'NUMBA'].map((name) => [`${name}_NUM_THREADS`, '1']),
);

/** Runs one job of peers.py or peers.R on these numbers. Gives { ms, answer, version }, or { absent } with the reason. */
export function askPeer(language, job, data = new Float64Array(0), argument = '') {
  const interpreter = language === 'R' ? (process.env.PEER_RSCRIPT ?? 'Rscript') : process.env.PEER_PYTHON;
  if (!interpreter) return { absent: 'PEER_PYTHON is not set' };
  const script = fileURLToPath(new URL(language === 'R' ? 'peers.R' : 'peers.py', import.meta.url));
  const { status, stdout, stderr, error } = spawnSync(interpreter, [script, job, String(argument)], {
    input: Buffer.from(data.buffer, data.byteOffset, data.byteLength),
    env: { ...process.env, ...ONE_THREAD },
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  return status === 0 ? JSON.parse(stdout) : { absent: stderr?.trim().split('\n').at(-1) || error.message };
}

export const figure = (value) =>
  Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 6 });

export function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeader(title, ...labels) {
  console.log(`\n## ${title}\n`);
  printRow(...labels);
  printRow(...labels.map(() => '---'));
}

/** The median, over the values, of the relative difference; with `ofPeak`, the largest difference over the largest value. */
export function difference(ours, theirs, ofPeak = false) {
  const gaps = Array.from(ours, (value, i) => Math.abs(value - theirs[i]));
  return ofPeak
    ? Math.max(...gaps) / Math.max(...theirs)
    : median(gaps.map((gap, i) => gap / Math.abs(theirs[i])));
}
