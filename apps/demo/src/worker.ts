import { type AnalysisDraft, analyze } from '@tailrisk/analysis';
import type { Reply, Request, Tasks } from './protocol.js';
import { readFiles, toProblem } from './read-files.js';

function reply(message: Reply): void {
  self.postMessage(message);
}

const tasks: Tasks = {
  read: readFiles,

  analyze(series, options, kept) {
    const onProgress = (done: number, total: number): void => {
      if (done % Math.ceil(total / 100) === 0) reply({ progress: done / total });
    };
    const onDraft = (draft: AnalysisDraft): void => {
      reply({ draft });
    };
    return analyze(series, { ...options, onProgress, onDraft }, kept);
  },

  render: async (analysis, view) => (await import('@tailrisk/report/page')).renderReport(analysis, view),
};

self.addEventListener('message', ({ data: { task, args } }: MessageEvent<Request>) => {
  (tasks[task] as (...values: unknown[]) => Promise<unknown>)(...args).then(
    (result) => {
      reply({ result });
    },
    (error: unknown) => {
      reply({ problem: toProblem(error) });
    },
  );
});
