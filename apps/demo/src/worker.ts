import { analyze } from '@tailrisk/analysis';
import { RiskError } from '@tailrisk/core-stats';
import { listColumns, readAllSeries } from '@tailrisk/series';
import type { Loaded, Problem, Reply, Request, Tasks } from './protocol.js';

const MAX_BYTES = 500_000_000;

function reply(message: Reply): void {
  self.postMessage(message);
}

function toProblem(error: unknown, source?: string): Problem {
  if (!(error instanceof RiskError))
    return { source, problem: error instanceof Error ? error.message : String(error) };
  return { source, problem: error.problem, option: error.option, remedy: error.remedy };
}

const tasks: Tasks = {
  async read(files, options) {
    const loaded: Loaded = { series: [], columns: [], problems: [] };
    for (const file of files) {
      try {
        if (file.size > MAX_BYTES)
          throw new RiskError('TOO_LARGE', `The file is over the limit of ${MAX_BYTES / 1e6} MB.`);
        const bytes = await file.arrayBuffer();
        const columns = await listColumns(bytes, { sheet: options.sheet });
        loaded.columns =
          file === files[0] ? columns : loaded.columns.filter((name) => columns.includes(name));
        for (const entry of await readAllSeries(bytes, {
          ...options,
          name: file.name.replace(/(?<=.)\.\w+$/, ''),
        })) {
          if ('error' in entry) loaded.problems.push(toProblem(entry.error, file.name));
          else loaded.series.push(entry);
        }
      } catch (error) {
        loaded.problems.push(toProblem(error, file.name));
      }
    }
    return loaded;
  },

  analyze(series, options, kept) {
    const onProgress = (done: number, total: number): void => {
      if (done % Math.ceil(total / 50) === 0) reply({ progress: done / total });
    };
    return analyze(series, { ...options, onProgress }, kept);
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
