import type { Analysis, AnalysisDraft, AnalysisOptions } from '@tailrisk/analysis';
import type { View } from '@tailrisk/report/page';
import { getBook, getScenarios, resetBook, showBook, showShockChoices } from './book-controls.js';
import * as controls from './controls.js';
import { Engine, type Outcome } from './engine.js';
import { byId, field } from './form.js';
import { download, Page } from './page.js';
import { controlFor, inWords } from './problems.js';
import type { Loaded, Problem } from './protocol.js';

const MAX_SHOWN_PROBLEMS = 3;

/** Every offered level that the tail reaches is analysed at once, so that switching between them needs no refit. */
function levelsToAnalyze(
  chosen: number,
  { window = 1000, tailSize = window / 10, methods }: ReturnType<typeof controls.getModel>,
): number[] {
  const hasTail = methods.some((name) => name.includes('evt'));
  return controls
    .getLevels()
    .filter((level) => level === chosen || !hasTail || (1 - level) * window <= tailSize + 1e-9);
}

const AWAITED: Record<AnalysisDraft['awaits'], string> = {
  record: 'Working out the record…',
  rivals: 'Testing the other methods…',
  rest: 'Finishing the report…',
};

/** Brings the page up to date with the controls, doing no work twice. */
export class Session {
  readonly #progress = byId('progress') as HTMLProgressElement;
  readonly #engine = new Engine((share) => (this.#progress.value = share));
  readonly #printer = new Engine();
  readonly #page = new Page(byId('report'));
  #files: File[] = [];
  #loaded: (Loaded & { key: string }) | undefined;
  #analyzed: { analysis: Analysis; source: Loaded; settings: string } | undefined;
  #cache: AnalysisOptions['cache'] = new Map();
  #turn = 0;

  /** `settings` are values for the form's fields, by id. */
  open(files: File[], settings: Record<string, string> = {}): Promise<void> {
    [this.#files, this.#loaded] = [files, undefined];
    controls.resetReading(files);
    resetBook();
    for (const [id, value] of Object.entries(settings)) field(id).value = value;
    return this.update();
  }

  async update(): Promise<void> {
    const turn = ++this.#turn;
    this.#engine.cancel();
    controls.clearErrors();
    byId('report').ariaBusy = 'true';
    const loaded = await this.#load();
    const view = controls.getView();
    if (!(view.value > 0)) controls.showError('value', 'Enter an amount above 0.');
    const analysis = loaded && turn === this.#turn && view.value > 0 && (await this.#analyze(loaded, view));
    if (turn !== this.#turn) return;
    this.#setState(
      analysis ? 'current' : 'failed',
      analysis ? '' : 'Not updated: see the message in the settings',
    );
    if (analysis) await this.#page.show(analysis, view);
    if (turn === this.#turn) byId('report').ariaBusy = 'false';
  }

  /** Redraws for a new width, if what is on screen is current. */
  async redraw(): Promise<void> {
    if (!(byId('download') as HTMLButtonElement).disabled) await this.update();
  }

  async downloadReport(): Promise<void> {
    const html =
      this.#analyzed &&
      this.#unwrap(await this.#printer.run('render', this.#analyzed.analysis, controls.getView()));
    if (html) download('report.html', 'text/html', html);
  }

  /** Figures that no longer match the controls are dimmed, and cannot be downloaded. */
  #setState(state: 'working' | 'current' | 'failed', status: string): void {
    byId('status').textContent = status;
    byId('report').classList.toggle('stale', state !== 'current');
    byId('report').inert = state === 'failed';
    byId('download').toggleAttribute('disabled', state !== 'current');
    this.#progress.hidden = state !== 'working';
    this.#progress.removeAttribute('value');
  }

  /** The draft's figures match the controls, so they are not dimmed. */
  #showDraft(draft: AnalysisDraft, view: View): void {
    byId('status').textContent = AWAITED[draft.awaits];
    byId('report').classList.remove('stale');
    void this.#page.show(draft, view);
  }

  #complain(problem: Problem): void {
    controls.showError(controlFor(problem), inWords(problem));
  }

  #unwrap<Result>(outcome: Outcome<Result>): Result | undefined {
    if ('problem' in outcome) this.#complain(outcome.problem);
    return 'result' in outcome ? outcome.result : undefined;
  }

  async #load(): Promise<Loaded | undefined> {
    const options = controls.getReading();
    const key = JSON.stringify(options);
    if (this.#loaded?.key !== key) {
      this.#setState('working', 'Reading…');
      const loaded = this.#unwrap(await this.#engine.run('read', this.#files, options));
      if (!loaded) return undefined;
      this.#loaded = { ...loaded, key };
      controls.showColumns(loaded.columns);
      const names = loaded.series.map(({ name }) => name);
      controls.showAssets(loaded.book ? [] : names);
      showBook(loaded.book);
      controls.showValueFor(options.input);
      showShockChoices(names);
    }
    for (const problem of this.#loaded.problems.slice(0, MAX_SHOWN_PROBLEMS)) this.#complain(problem);
    return this.#loaded.series.length > 0 ? this.#loaded : undefined;
  }

  async #analyze(source: Loaded, view: View): Promise<Analysis | undefined> {
    const { level, value } = view;
    const model = controls.getModel();
    const { book, series } = source;
    const { chosen, weights } =
      book || series.length === 1
        ? { chosen: [...series.keys()], weights: undefined }
        : controls.getHoldings();
    if (chosen.length === 0) {
      controls.showError('weights', 'Choose at least one asset.');
      return undefined;
    }
    const options = {
      ...model,
      levels: levelsToAnalyze(level, model),
      ...(book ? getBook(book) : { weights }),
      ...getScenarios(book ? 1 : value),
    };
    // JSON would write a field that holds no number as null.
    const settings = JSON.stringify([chosen, options], (_, each: unknown) =>
      typeof each === 'number' ? String(each) : each,
    );
    if (this.#analyzed?.source === source && this.#analyzed.settings === settings)
      return this.#analyzed.analysis;

    this.#setState('working', 'Working…');
    this.#engine.onDraft = (draft) => {
      this.#showDraft(draft, view);
    };
    const fresh = this.#unwrap(
      await this.#engine.run(
        'analyze',
        chosen.map((j) => series[j]),
        { ...options, cache: this.#cache },
      ),
    );
    if (!fresh) return undefined;
    const { analysis } = fresh;
    [this.#analyzed, this.#cache] = [{ analysis, source, settings }, fresh.cache];
    if (model.window !== undefined && !analysis.forecasts.backtest.data)
      controls.showError('window', analysis.forecasts.backtest.reason);
    return analysis;
  }
}
