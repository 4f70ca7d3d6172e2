// Preloaded into a process whose peak memory is being measured.
import { writeSync } from 'node:fs';

process.on('exit', () => writeSync(2, `\npeak ${process.resourceUsage().maxRSS / 1024}\n`));
