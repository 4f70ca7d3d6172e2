// `npm run bench [-- SUITE [FILTER]]`. docs/performance.md explains the method.
import { cpus } from 'node:os';

const SUITES = ['peers', 'baseline', 'live', 'plain', 'dependence', 'instruments', 'browser', 'scale'];
const [suite, filter = ''] = process.argv.slice(2);
if (suite !== undefined && !SUITES.includes(suite)) throw new Error(`The suites are ${SUITES.join(', ')}.`);

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const name of suite ? [suite] : SUITES) await (await import(`./${name}.js`)).run(filter);
