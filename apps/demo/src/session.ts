import type { Analysis, AnalysisDraft, AnalysisOptions, Book } from '@tailrisk/analysis';
import type { View } from '@tailrisk/report/page';
import { Observable } from './observable.js';
import type { Message } from './plan/messages.js';
import { type Plan, planAnalysis } from './plan/plan.js';
import { aboutAnalysis, inWords } from './plan/problems.js';
import type { Source } from './plan/sources.js';
import { Engine, type Outcome } from './worker/engine.js';
import type { Answer, DownloadKind, FileReading, Job, VersionFigures } from './worker/protocol.js';
import type { Store } from './workspace/store.js';
import type { Workspace } from './workspace/workspace.js';

/** All that has been worked out from the workspace. */
export interface Results {
  /** While `working` the figures on the page are old, and from `draft` on they match the workspace. */
  phase: 'reading' | 'working' | 'draft' | 'drawing' | 'current' | 'failed';
  sources: Source[];
  /** The book with the user's edits. */
  book?: Book;
  /** The latest analysis, and the files that it was made from. */
  shown?: { analysis: Analysis | AnalysisDraft; view: View; sources: Source[] };
  blockers: Message[];
  /** Why some questions were left out of the report. */
  remarks: Message[];
  /** The risk of each version of an edited book. */
  comparison: [label: string, figures: VersionFigures | null][];
  isComparing?: boolean;
  downloadProblem?: string;
}

export type Shown = NonNullable<Results['shown']>;

/** Turns a value into a key. Typed arrays are left out, since a key is kept only while the files stay the same. */
const keyOf = (value: unknown): string =>
  JSON.stringify(value, (_, each: unknown) => (ArrayBuffer.isView(each) ? undefined : each));

const jobOf = ({ series, options, questions }: Plan): Job => ({ series, options, questions });

/** Keeps the results up to date with the workspace, and reuses those that a change does not affect. */
export class Session extends Observable<Results> {
  /** The share of the work that is done. It is apart from the results, so that a step redraws only the bar. */
  readonly progress = new Observable<{ share?: number }>({});
  readonly #engine = new Engine((share) => {
    this.progress.set({ share });
  });
  readonly #comparer = new Engine();
  #workspace: Workspace | undefined;
  #readKey = '';
  /** The latest reading of each file, by the choices that it was read with. */
  #readings = new Map<string, FileReading>();
  #answered: (Answer & { key: string }) | undefined;
  #compared: { key: string; comparison: Results['comparison'] } | undefined;
  #cache: AnalysisOptions['cache'] = new Map();
  #turn = 0;
  #running = Promise.resolve();

  constructor(
    private readonly store: Store,
    private readonly draw: (shown: Shown) => Promise<void>,
  ) {
    super({ phase: 'reading', sources: [], blockers: [], remarks: [], comparison: [] });
    store.subscribe(() => {
      if (store.value.workspace !== this.#workspace) this.update();
    });
  }

  update(): void {
    this.#workspace = this.store.value.workspace;
    const turn = ++this.#turn;
    this.#engine.cancel();
    this.#comparer.cancel();
    this.#running = this.#run(this.#workspace, () => turn === this.#turn);
  }

  /** Waits for the results of the latest change. Undefined if there are none. */
  async settled(): Promise<Shown | undefined> {
    for (let awaited; awaited !== this.#running;) await (awaited = this.#running);
    return this.value.phase === 'current' ? this.value.shown : undefined;
  }

  /** Waits for the latest results first, because a click may come just after a change. */
  async createDownload(kind: DownloadKind): Promise<File | undefined> {
    const shown = await this.settled();
    if (!shown || 'awaits' in shown.analysis) return undefined;
    const engine = new Engine();
    const outcome = await engine.run('download', kind, shown.analysis, shown.view);
    engine.close();
    this.set({ downloadProblem: 'problem' in outcome ? inWords(outcome.problem) : undefined });
    return 'result' in outcome ? outcome.result : undefined;
  }

  async #run(workspace: Workspace, isLatest: () => boolean): Promise<void> {
    this.progress.set({ share: undefined });
    this.set({ phase: 'drawing', downloadProblem: undefined });
    const sources = await this.#read(workspace, isLatest);
    if (!sources || !isLatest()) return;
    const plan = planAnalysis(workspace, sources);
    const { view, blockers, unasked } = plan;
    this.set({ sources, book: plan.options.book });
    if (blockers.length > 0) {
      this.set({ phase: 'failed', blockers, remarks: unasked });
      return;
    }
    const comparing = this.#compare(plan, isLatest);
    const answer = await this.#analyze(plan, sources, isLatest);
    if (!answer || !isLatest()) return;
    const { analysis, unanswered } = answer;
    const { reason } = analysis.forecasts.backtest;
    const remarks = [
      ...unasked,
      ...unanswered.map(({ field, problem }) => ({ field, text: inWords(problem) })),
      ...(plan.options.window !== undefined && reason ? [{ field: 'window', text: reason }] : []),
    ];
    const shown = { analysis, view, sources };
    this.set({ phase: 'drawing', shown, blockers: [], remarks });
    await Promise.all([this.draw(shown), comparing]);
    if (isLatest()) this.set({ phase: 'current' });
  }

  #unwrap<Result>(outcome: Outcome<Result>, field: string): Result | undefined {
    if ('problem' in outcome)
      this.set({
        phase: 'failed',
        blockers: aboutAnalysis(outcome.problem, field, this.value.sources),
        remarks: [],
      });
    return 'result' in outcome ? outcome.result : undefined;
  }

  async #read({ files, settings }: Workspace, isLatest: () => boolean): Promise<Source[] | undefined> {
    const { from, to, ranges, repair } = settings;
    const shared = { from, to, ranges, repair };
    const key = keyOf([files, shared]);
    if (key === this.#readKey) return this.value.sources;
    this.set({ phase: 'reading' });
    const bytes = await Promise.all(files.map(({ id }) => this.store.bytesOf(id)));
    if (!isLatest()) return undefined;
    const keys = files.map(({ id, name, role, reading }) => keyOf([id, name, role, reading, shared]));
    const outcome = await this.#engine.run(
      'read',
      files.map((entry, i) => [entry, bytes[i], this.#readings.get(keys[i])]),
      shared,
    );
    const readings = this.#unwrap(outcome, 'files');
    if (!readings || !isLatest()) return undefined;
    const sources = readings.map((reading, i) => ({ ...reading, entry: files[i] }));
    this.#readings = new Map(readings.map((reading, i) => [keys[i], reading]));
    [this.#readKey, this.#answered, this.#compared] = [key, undefined, undefined];
    this.set({ sources, comparison: [] });
    return sources;
  }

  async #analyze(plan: Plan, sources: Source[], isLatest: () => boolean): Promise<Answer | undefined> {
    const job = jobOf(plan);
    const all = sources.flatMap(({ series }) => series);
    const key = keyOf({ ...job, series: job.series.map((each) => all.indexOf(each)) });
    if (this.#answered?.key === key) return this.#answered;
    this.set({ phase: 'working' });
    this.#engine.onDraft = (analysis) => {
      const shown = { analysis, view: plan.view, sources };
      this.set({ phase: 'draft', shown, blockers: [] });
      void this.draw(shown);
    };
    const outcome = await this.#engine.run('analyze', {
      ...job,
      options: { ...job.options, cache: this.#cache },
    });
    const answer = isLatest() ? this.#unwrap(outcome, job.options.book ? 'book' : 'files') : undefined;
    if (answer) [this.#answered, this.#cache] = [{ ...answer, key }, answer.cache];
    return answer;
  }

  /** Measures each version of an edited book. This runs beside the analysis, and takes a fraction of its time. */
  async #compare(plan: Plan, isLatest: () => boolean): Promise<void> {
    const { options, versions } = plan;
    const key = keyOf([options, versions]);
    if (this.#compared?.key !== key) {
      this.set({ comparison: versions.map(([label]) => [label, null]), isComparing: true });
      const outcome =
        versions.length > 0 &&
        (await this.#comparer.run(
          'compare',
          jobOf(plan),
          versions.map(([, book]) => book),
        ));
      if (!isLatest()) return;
      const figures = outcome && 'result' in outcome ? outcome.result : [];
      this.#compared = { key, comparison: versions.map(([label], i) => [label, figures.at(i) ?? null]) };
    }
    this.set({ comparison: this.#compared.comparison, isComparing: false });
  }
}
