// Revaluations beside NumPy and QuantLib, and whole reports on large books.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { optionValues } from '@tailrisk/instruments';
import { COMMAND } from '../sample.js';
import { mixedBook } from '../testing/mixed-book.js';
import { askPeer, difference, figure, measure, normals, printHeader, printRow, runNode } from './harness.js';

const STATES = 1e6;

async function revaluations() {
  printHeader(
    'A million revaluations of a European put',
    'What moves',
    'Peer',
    'Ours, ms',
    "Peer's, ms",
    'Ratio',
    'Into the same array',
    'Answers differ by',
  );
  const [spot, volatility, rates] = [
    [100, 0.1],
    [0.2, 0.2],
    [0.04, 0.1],
  ].map(([level, spread], i) => normals(STATES, i + 1).map((z) => level * Math.exp(spread * z)));
  for (const [label, rate] of [
    ['Price, volatility', 0.04],
    ['And the rate', rates],
  ]) {
    const put = { type: 'put', strike: 100, years: 0.25, payout: 0.01, spot, volatility, rate };
    const { ms, answer } = await measure(() => optionValues(put), 25);
    const reused = await measure(() => optionValues(put, answer), 25);
    const data = Float64Array.from([...spot, ...volatility, ...(rate === rates ? rates : [rate])]);
    for (const job of ['numpy_options', 'quantlib_options']) {
      const peer = askPeer('python', job, data, STATES);
      const cells = peer.absent
        ? [`absent: ${peer.absent}`, '', '', '']
        : [
            ...[peer.ms, peer.ms / ms, peer.ms / reused.ms].map(figure),
            difference(answer.subarray(0, 1000), peer.answer, true).toExponential(0),
          ];
      printRow(label, peer.version ?? job, figure(ms), ...cells);
    }
  }
}

function reports() {
  printHeader('`report` on 100 factors and ten years', 'Instruments', 'Seconds', 'Peak MB');
  const folder = mkdtempSync(join(tmpdir(), 'tailrisk-bench-'));
  const pathOf = (file) => join(folder, file);
  try {
    for (const instruments of [100, 1000, 10_000]) {
      const { files, flags } = mixedBook({ instruments, shares: 62, optioned: 20, days: 2520 });
      for (const [file, text] of Object.entries(files)) writeFileSync(pathOf(file), text);
      const { ms, mb } = runNode([COMMAND, 'report', ...flags(pathOf), '--out', pathOf('report.html')]);
      printRow(figure(instruments), figure(ms / 1000), figure(mb));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function run(filter) {
  if ('revaluations'.includes(filter)) await revaluations();
  if ('reports'.includes(filter)) reports();
}
