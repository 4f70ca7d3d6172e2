// Installs and builds whatever is missing or out of date.
import { existsSync } from 'node:fs';
import { buildQuietly } from './build/workspace.js';
import { COMMAND } from './sample.js';

// `npx tailrisk` in a checkout runs this as `prepare` on every call, and should not wait for it.
if (!(process.env.npm_command === 'exec' && existsSync(COMMAND))) buildQuietly();
