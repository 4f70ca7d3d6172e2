// Compiles the package in the working directory into an empty dist/, so that no stale file is published.
import { rmSync } from 'node:fs';
import { runBin } from './run-bin.js';

rmSync('dist', { recursive: true, force: true });
runBin('typescript-native', 'tsc', []);
