#!/usr/bin/env node
import { reportFailure } from './failure.js';
import { createProgram } from './program.js';

// `tailrisk read prices.csv | head` closes the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  process.exit(error.code === 'EPIPE' ? 0 : reportFailure(error));
});

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
