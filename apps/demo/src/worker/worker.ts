import { type AnalysisDraft, analyze } from '@tailrisk/analysis';
import type { Reply, Request, Tasks } from './protocol.js';
import { readFiles, toProblem } from './read-files.js';

function reply(message: Reply): void {
  self.postMessage(message);
}

const tasks: Tasks = {
  read: readFiles,

  async analyze(series, options) {
    const onProgress = (done: number, total: number): void => {
      reply({ progress: done / total });
    };
    const onDraft = (draft: AnalysisDraft): void => {
      reply({ draft });
    };
    return { analysis: await analyze(series, { ...options, onProgress, onDraft }), cache: options.cache };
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
