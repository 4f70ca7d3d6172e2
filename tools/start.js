// `npm start`: sets up a fresh clone, and reports on the sample. Further arguments go to `tailrisk report`.
import { spawnSync } from 'node:child_process';
import { buildDraft, hasFullBuild } from './build/draft.js';
import { exitOnFailure } from './build/run-bin.js';
import { BUILD_COMMAND, install, nx } from './build/workspace.js';
import { COMMAND, SAMPLE } from './sample.js';

function showProgress(waiting, total) {
  const names = waiting.length > 0 && waiting.length <= 4 ? `; waiting for ${waiting.join(', ')}` : '';
  const line = `Building: ${total - waiting.length} of ${total}${names}`;
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${line}${waiting.length > 0 ? '' : '\n'}`);
  else if (waiting.length === total || waiting.length <= 4) console.error(line);
}

install();
// A draft has no types, so a checkout that has them keeps its full build.
if (hasFullBuild()) nx(BUILD_COMMAND, { stdio: ['ignore', 2, 2] });
else {
  await buildDraft(showProgress).catch((error) => {
    console.error(`\n${error.message}${error.stdout ?? ''}`);
    process.exit(1);
  });
}
exitOnFailure(
  spawnSync(process.execPath, [COMMAND, 'report', SAMPLE, '--out', 'report.html', ...process.argv.slice(2)], {
    stdio: 'inherit',
  }),
);
