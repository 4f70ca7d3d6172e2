#!/usr/bin/env node
import { fileError, reportFailure } from './failure.js';
import { isWritingFile } from './io/output-file.js';
import { createProgram } from './program.js';

// `tailrisk read prices.csv | head` closes the pipe early, which is not a failure. An output file is still finished.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exit(reportFailure(fileError('write', 'the output', error)));
  if (!isWritingFile()) process.exit();
});
// If standard error is closed, the notes are lost but the command carries on.
process.stderr.on('error', () => undefined);

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
