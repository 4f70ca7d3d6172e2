// Copula fits beside release 0.1.0; vines; and many assets.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createCopula, fitCopula, fitVine } from '@tailrisk/copulas';
import { alignReturns, readAllSeries } from '@tailrisk/series';
import { COMMAND } from '../sample.js';
import { difference, figure, importBaseline, measure, printHeader, printRow, runNode } from './harness.js';

const TARGETS = { gaussian: 6, 'student-t': 10, clayton: 25, gumbel: 25, frank: 25 };
const referencePath = (name) => join(process.env.TAILRISK_REFERENCE_DIR ?? '', name);
const NO_DATA = 'TAILRISK_REFERENCE_DIR is not set';

async function pairs() {
  const baseline = await importBaseline('copulas');
  const columns = createCopula({ family: 'student-t', params: { rho: 0.6, nu: 5 } }).sample(5000);
  printHeader('A pair of 5,000 days', 'Family', 'ms', '0.1.0, ms', 'Answers differ by', 'Ratio', 'Target');
  for (const [family, target] of Object.entries(TARGETS)) {
    const ours = await measure(() => fitCopula(columns, { family }), 99);
    if (!baseline) {
      printRow(family, figure(ours.ms), 'BASELINE_DIR is not set', '', '', `${target}x`);
      continue;
    }
    const theirs = await measure(() => baseline.fitCopula(columns, { family }));
    const gap = difference(...[ours, theirs].map(({ answer }) => Object.values(answer.params)));
    const ratio = theirs.ms / ours.ms;
    const verdict = `${target}x${ratio < target ? ', missed' : ''}`;
    printRow(family, figure(ours.ms), figure(theirs.ms), gap.toExponential(0), `${figure(ratio)}x`, verdict);
  }
}

async function vines() {
  printHeader('Vines', 'Data', 'ms', 'Log-likelihood', 'Target, ms');
  for (const [name, target] of [
    ['indices-2007-2008', 133],
    ['metals-2000-2016', 1030],
  ]) {
    const path = referencePath(`data/${name}.csv`);
    if (!existsSync(path)) return printRow(name, NO_DATA, '', target);
    const { returns } = alignReturns(await readAllSeries(readFileSync(path)));
    const { ms, answer } = await measure(() => fitVine(returns));
    printRow(name, figure(ms), answer.logLikelihood.toFixed(3), figure(target));
  }
}

function assets() {
  printHeader('Many assets', 'Job', 'Seconds', 'Peak MB', 'Target');
  const fifty = referencePath('cases/fifty-assets.csv.gz');
  const print = (job, { ms, mb }, target) => printRow(job, figure(ms / 1000), figure(mb), target);
  if (existsSync(fifty))
    print('`report` on fifty assets', runNode([COMMAND, 'report', fifty, '--json'], { runs: 3 }), '8 s');
  else printRow('`report` on fifty assets', NO_DATA, '', '8 s');
  const script = fileURLToPath(new URL('many-assets.js', import.meta.url));
  print('A t copula of 500 assets and 2,500 days, with contributions', runNode([script]), '60 s, 1,000 MB');
}

export async function run(filter) {
  for (const part of [pairs, vines, assets]) if (part.name.includes(filter)) await part();
}
