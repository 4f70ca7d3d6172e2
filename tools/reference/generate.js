// Regenerates the reference values that the tests compare with: `node tools/reference/generate.js [SCRIPT]`.
// It needs Rscript with the packages that each script names, and PEER_PYTHON with mpmath, SciPy, statsmodels, arch,
// antropy, QuantLib, pandas, PyArrow and Polars. The tests need neither.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as inputs from './inputs.js';

const folder = new URL('sources/', import.meta.url);
const scratch = mkdtempSync(join(tmpdir(), 'tailrisk-reference-'));
const input = join(scratch, 'inputs.json');
writeFileSync(
  input,
  JSON.stringify(inputs, (_, value) => (value instanceof Float64Array ? [...value] : value)),
);
process.on('exit', () => rmSync(scratch, { recursive: true }));

for (const script of process.argv.length > 2 ? process.argv.slice(2) : readdirSync(folder)) {
  const interpreter = script.endsWith('.R') ? 'Rscript' : (process.env.PEER_PYTHON ?? 'python3');
  const output = execFileSync(interpreter, [fileURLToPath(new URL(script, folder)), input], {
    encoding: 'utf8',
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  // Each script prints { version, packages: { NAME: values } }.
  const { version, packages } = JSON.parse(output.replaceAll('NaN', 'null'));
  for (const [name, values] of Object.entries(packages)) {
    const target = new URL(`../../packages/${name}/test/reference/`, import.meta.url);
    mkdirSync(target, { recursive: true });
    const lines = Object.entries({
      madeBy: `tools/reference/sources/${script} with ${version}`,
      ...values,
    }).map(([key, value]) => {
      const isTable = Array.isArray(value) && typeof value[0] === 'object';
      return `  "${key}": ${isTable ? `[\n    ${value.map((row) => JSON.stringify(row)).join(',\n    ')}\n  ]` : JSON.stringify(value)}`;
    });
    writeFileSync(new URL(script.replace(/\.\w+$/, '.json'), target), `{\n${lines.join(',\n')}\n}\n`);
  }
}
