// `nx` for a fresh clone: installs the dependencies first if they are missing.
import { nx } from './build/workspace.js';

nx(process.argv.slice(2));
