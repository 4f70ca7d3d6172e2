import { analyzeJob, compareBooks } from './answer.js';
import type { Reply, Request, Tasks } from './protocol.js';
import { readFiles } from './read-files.js';
import { toProblem } from './to-problem.js';

function reply(message: Reply): void {
  self.postMessage(message);
}

const tasks: Tasks = {
  read: readFiles,
  analyze: (job) =>
    analyzeJob(job, {
      onProgress(done, total) {
        reply({ progress: done / total });
      },
      onDraft(draft) {
        reply({ draft });
      },
    }),
  compare: compareBooks,
  download: async (...args) => (await import('./downloads.js')).createDownload(...args),
};

async function perform({ task, args }: Request): Promise<void> {
  try {
    reply({ result: await (tasks[task] as (...values: unknown[]) => unknown)(...args) });
  } catch (error) {
    reply({ problem: toProblem(error) });
  }
}

self.addEventListener('message', ({ data }: MessageEvent<Request>) => void perform(data));
