import type { ProgressListener } from '@tailrisk/core-stats';

const WIDTH = 30;
const REDRAW_MS = 80;

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
}

/** A progress bar on standard error, if that is a terminal. It erases itself at the end. */
export function progressBar(label: string): ProgressListener | undefined {
  if (!process.stderr.isTTY) return undefined;
  let drawnAt = -Infinity;
  return (done, total) => {
    if (done === total) clearProgress();
    if (done === total || performance.now() - drawnAt < REDRAW_MS) return;
    drawnAt = performance.now();
    const filled = Math.round((WIDTH * done) / total);
    process.stderr.write(`\r${label} [${'#'.repeat(filled).padEnd(WIDTH, '.')}] ${done}/${total}\x1b[K`);
  };
}
