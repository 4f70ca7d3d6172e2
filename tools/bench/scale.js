// Whole processes: start-up, threads, and how time and memory grow.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { COMMAND } from '../sample.js';
import { priceCsv, simulateReturns } from '../testing/markets.js';
import { figure, printHeader, printRow, runNode, studyReturns } from './harness.js';

const here = (name) => new URL(name, import.meta.url);

function wideFile(folder, series, days) {
  const path = join(folder, `${series}-by-${days}.csv`);
  writeFileSync(
    path,
    priceCsv(
      Object.fromEntries(
        Array.from({ length: series }, (_, j) => [`S${j}`, simulateReturns(days - 1, j + 1)]),
      ),
    ),
  );
  return path;
}

async function commands(folder) {
  printHeader('The command', 'Job', 'Seconds', 'Peak MB', 'Remark');
  const quick = { runs: 15, watchesMemory: false };
  const [bare, help] = [runNode(['-e', '0'], quick), runNode([COMMAND, '--help'], quick)];
  printRow(
    '`--help`',
    figure(help.ms / 1000),
    '',
    `${figure(help.ms - bare.ms)} ms beyond Node's own start; target 100`,
  );
  const study = join(folder, 'study.csv');
  writeFileSync(study, priceCsv({ close: (await studyReturns()).returns }));
  const whole = runNode([COMMAND, 'backtest', study, '--levels', '0.95,0.99,0.995'], { runs: 5 });
  printRow(
    'The study, with reading and every test',
    figure(whole.ms / 1000),
    figure(whole.mb),
    'target 150 MB',
  );
  const hundred = wideFile(folder, 100, 2500);
  const [one, two] = [1, 2].map((workers) =>
    runNode([COMMAND, 'backtest', hundred, '--json', '--workers', workers]),
  );
  printRow('100 series of 2,500 days, one worker', figure(one.ms / 1000), figure(one.mb), '');
  printRow(
    'The same, two workers',
    figure(two.ms / 1000),
    figure(two.mb),
    `${figure(one.ms / two.ms)}x, ${one.stdout === two.stdout ? 'identical' : 'DIFFERENT'} output; target 1.7x`,
  );
}

function threads(folder) {
  printHeader('One long series', 'Job', 'One worker, s', 'Two, s', 'Remark');
  const page = join(folder, 'report.html');
  for (const days of [5000, 10_000]) {
    const file = wideFile(folder, 1, days);
    for (const [name, ...flags] of [['forecast'], ['report', '--out', page]]) {
      const [one, two] = [1, 2].map((workers) =>
        runNode([COMMAND, name, file, ...flags, '--json', '--workers', workers], {
          runs: 3,
          watchesMemory: false,
        }),
      );
      printRow(
        `\`${name}\` on ${days.toLocaleString('en-US')} days`,
        figure(one.ms / 1000),
        figure(two.ms / 1000),
        `${figure(one.ms / two.ms)}x, ${one.stdout === two.stdout ? 'identical' : 'DIFFERENT'} output`,
      );
    }
  }
}

function large(folder) {
  const { ms, mb } = runNode([COMMAND, 'backtest', wideFile(folder, 500, 5000), '--workers', 2]);
  printHeader('The command on a large file', 'Job', 'Seconds', 'Peak MB', 'Remark');
  printRow('500 series of 5,000 days, two workers', figure(ms / 1000), figure(mb), 'target 500 MB');
}

function morning(folder) {
  const lines = Array.from({ length: 500 }, (_, j) =>
    priceCsv({ close: simulateReturns(4999, j + 1) })
      .replace(/^.*\n/, '')
      .replace(/^(?=.)/gm, `S${j},`),
  );
  const path = join(folder, 'long.csv');
  writeFileSync(path, `ticker,date,close\n${lines.join('')}`);
  const { ms, mb } = runNode([COMMAND, 'monitor', path]);
  printHeader('The morning run', 'Job', 'Seconds', 'Peak MB', 'Remark');
  printRow(
    '`monitor` on 500 series of 5,000 days in one long table',
    figure(ms / 1000),
    figure(mb),
    'target 500 MB',
  );
}

function growth() {
  printHeader(
    'At ten times the size',
    'Job',
    'Size',
    'ms',
    'Peak MB',
    'Ten times: ms',
    'Peak MB',
    'Time grows',
  );
  const script = fileURLToPath(here('workloads.js'));
  for (const [name, size] of JSON.parse(runNode([script]).stdout)) {
    const [small, big] = [size, 10 * size].map((each) => runNode(['--expose-gc', script, name, each]));
    const [before, after] = [Number(small.stdout), Number(big.stdout)];
    printRow(
      name,
      size.toLocaleString('en-US'),
      figure(before),
      figure(small.mb),
      figure(after),
      figure(big.mb),
      `${figure(after / before)}x`,
    );
  }
}

export async function run(filter) {
  const folder = mkdtempSync(join(tmpdir(), 'tailrisk-bench-'));
  try {
    for (const part of [commands, threads, growth, morning, large])
      if (part.name.includes(filter)) await part(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
