// TypeScript's native compiler. The linter and the API tools need the older one, which has a `tsc` command too.
import { runBin } from './run-bin.js';

runBin('typescript-native', 'tsc', process.argv.slice(2));
