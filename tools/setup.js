// Installs and builds whatever is missing or out of date.
import { buildQuietly } from './build/workspace.js';

buildQuietly();
