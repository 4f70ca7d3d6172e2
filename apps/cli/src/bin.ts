#!/usr/bin/env node
import { fileError, reportFailure } from './failure.js';
import { isWritingFile } from './io/output-file.js';
import { createProgram } from './program.js';

// `tailrisk read prices.csv | head` closes the pipe early, which is no failure. A file is finished all the same.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exit(reportFailure(fileError('write', 'the output', error)));
  if (!isWritingFile()) process.exit();
});
// With nobody to read the notes, the work goes on.
process.stderr.on('error', () => undefined);

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
