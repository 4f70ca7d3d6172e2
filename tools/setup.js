// Installs and builds whatever is missing or out of date. `--demo` builds the site too.
import { existsSync } from 'node:fs';
import { BUILD_COMMAND, buildQuietly } from './build/workspace.js';
import { COMMAND } from './sample.js';

// `npx tailrisk` in a checkout runs this as `prepare` on every call, and should not wait for it.
const isQuickCall = process.env.npm_command === 'exec' && existsSync(COMMAND);
// Even a cached build rewrites dist/, so checks that run side by side build once, and set TAILRISK_IS_BUILT.
if (!isQuickCall && !process.env.TAILRISK_IS_BUILT)
  buildQuietly(process.argv.includes('--demo') ? ['run-many', '-t', 'build'] : BUILD_COMMAND);
