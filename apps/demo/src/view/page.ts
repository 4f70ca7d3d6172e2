import { type Analysis, type AnalysisDraft, chooseHeadline } from '@tailrisk/analysis';
import { type Table, toCsv } from '@tailrisk/report';
import { PAGE_SECTIONS, type PageSection, renderSection, type View } from '@tailrisk/report/page';

export function download(name: string, type: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

function downloadTable(table: Table): void {
  // The byte-order mark tells Excel that this is UTF-8.
  download(
    `${table.title
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/-$/, '')}.csv`,
    'text/csv',
    `\uFEFF${toCsv(table)}`,
  );
}

/** Lets input and painting through. Unlike a timer, it is not slowed in a background tab. */
function breathe(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      resolve();
    };
    port2.postMessage(null);
  });
}

/** What a section is drawn from, the subject first. Parts stand as their keys. */
function inputsOf(
  { id, part, usesView }: PageSection,
  analysis: Analysis | AnalysisDraft,
  view: View,
): unknown[] {
  // The answer also holds the warnings of the history and the assets.
  const parts = ['subject', part, ...(id === 'answer' ? (['history', 'assets'] as const) : [])] as const;
  return [
    ...parts.map((each) => analysis.keys?.[each]),
    ...(usesView ? [view.level, view.value] : []),
    ...(id === 'answer' ? ['awaits' in analysis] : []),
  ];
}

/** Of a draft, only the answer and the record are drawn. Without a headline, one method's record would pass for the leader's. */
function isReady({ id }: PageSection, analysis: Analysis | AnalysisDraft, { level }: View): boolean {
  if (!('awaits' in analysis) || id === 'answer') return true;
  if (id === 'record' && analysis.awaits === 'rivals')
    return chooseHeadline(analysis.forecasts, level) !== null;
  return id === 'record' && analysis.awaits === 'rest';
}

/** The report on screen. It redraws a section at a time, and only those whose inputs have changed. */
export class Page {
  readonly #drawn = new Map<string, { element: HTMLElement; inputs: unknown[] }>();
  #turn = 0;

  constructor(private readonly root: HTMLElement) {}

  /** False if a newer call took over. */
  async show(analysis: Analysis | AnalysisDraft, view: View): Promise<boolean> {
    const turn = ++this.#turn;
    const width = this.root.clientWidth;
    const due = PAGE_SECTIONS.flatMap((section) => {
      const inputs = [...inputsOf(section, analysis, view), width];
      const old = this.#drawn.get(section.id);
      const isCurrent = old?.inputs.every((input, i) => input === inputs[i]) ?? false;
      // Beside a draft, an older section is dimmed, or hidden if it is about other data.
      if (old && (isCurrent || 'awaits' in analysis)) {
        old.element.classList.toggle('stale', !isCurrent);
        old.element.hidden = old.inputs[0] !== inputs[0];
      }
      return !isCurrent && isReady(section, analysis, view) ? { id: section.id, inputs, old } : [];
    });
    for (const { id, inputs, old } of due) {
      const element = renderSection(id, analysis, view, { document, width, onDownload: downloadTable });
      const wasOpen = Array.from(old?.element.querySelectorAll('details') ?? [], ({ open }) => open);
      element.querySelectorAll('details').forEach((details, i) => (details.open = wasOpen.at(i) ?? false));
      if (old) old.element.replaceWith(element);
      else this.root.append(element);
      this.#drawn.set(id, { element, inputs });
      await breathe();
      if (turn !== this.#turn) return false;
    }
    return true;
  }
}
