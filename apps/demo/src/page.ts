import type { Analysis } from '@tailrisk/analysis';
import { type Table, toCsv } from '@tailrisk/report';
import { PAGE_SECTIONS, renderSection, type View } from '@tailrisk/report/page';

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

/** The report on screen. It redraws a section at a time, and only those whose inputs have changed. */
export class Page {
  readonly #drawn = new Map<string, { element: HTMLElement; inputs: unknown[] }>();
  #turn = 0;

  constructor(private readonly root: HTMLElement) {}

  /** False if a newer call took over. */
  async show(analysis: Analysis, view: View): Promise<boolean> {
    const turn = ++this.#turn;
    const width = this.root.clientWidth;
    for (const { id, part, usesView } of PAGE_SECTIONS) {
      const inputs = [analysis.subject, analysis[part], width, ...(usesView ? [view.level, view.value] : [])];
      const old = this.#drawn.get(id);
      if (old?.inputs.every((input, i) => input === inputs[i])) continue;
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
