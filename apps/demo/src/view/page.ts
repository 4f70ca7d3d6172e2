import { type Analysis, type AnalysisDraft, chooseHeadline } from '@tailrisk/analysis';
import { type Table, toCsv } from '@tailrisk/report';
import { PAGE_SECTIONS, type PageSection, renderSection, type View } from '@tailrisk/report/page';
import { nameDownload, toCsvFile } from '../download-names.js';
import type { Shown } from '../session.js';
import { saveFile } from './save-file.js';

/** The longest that a pressed button can delay a redraw. */
const LONGEST_CLICK_MS = 2000;

/** Yields to input and painting. Unlike a timer, a message is not slowed in a background tab. */
function breathe(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      resolve();
    };
    port2.postMessage(null);
  });
}

/** The values that a section depends on. Each part of the analysis is represented by its key. */
function inputsOf(
  { id, part, usesView }: PageSection,
  analysis: Analysis | AnalysisDraft,
  view: View,
): unknown[] {
  const { keys } = analysis;
  return [
    ...(id === 'answer' || id === 'contents'
      ? [JSON.stringify(keys), 'awaits' in analysis]
      : [keys?.subject, keys?.[part]]),
    ...(usesView ? [view.level, view.value] : []),
  ];
}

/**
 * Of a draft, only the answer and the record are drawn. The record waits until a headline has been chosen, or another
 * method's record could be mistaken for the headline's.
 */
function isReady({ id }: PageSection, analysis: Analysis | AnalysisDraft, { level }: View): boolean {
  if (!('awaits' in analysis) || id === 'answer') return true;
  if (id === 'record' && analysis.awaits === 'rivals')
    return chooseHeadline(analysis.forecasts, level) !== null;
  return id === 'record' && analysis.awaits === 'rest';
}

interface Drawn {
  element: HTMLElement;
  inputs: unknown[];
  sources: Shown['sources'];
}

/** Fills each `data-slot` with its section of the report. It redraws one at a time, and only those whose inputs have changed. */
export class Page {
  readonly #drawn = new Map<string, Drawn>();
  #turn = 0;
  #click = Promise.resolve();

  constructor(private readonly settled: () => Promise<Shown | undefined>) {
    // Pressing a button ends the edit of a field. The redraw must wait, or it would replace the button before the click
    // ends.
    document.addEventListener('mousedown', ({ target }) => {
      if (!(target instanceof Element && target.closest('#report :is(a, button, summary)'))) return;
      this.#click = new Promise((resolve) => {
        setTimeout(resolve, LONGEST_CLICK_MS);
        document.addEventListener('mouseup', () => setTimeout(resolve), { once: true });
      });
    });
  }

  async show({ analysis, view, sources }: Shown): Promise<void> {
    const turn = ++this.#turn;
    const width = document.getElementById('report')?.clientWidth ?? 0;
    const due = PAGE_SECTIONS.flatMap((section) => {
      const inputs = [...inputsOf(section, analysis, view), width];
      const old = this.#drawn.get(section.id);
      const isCurrent = old?.inputs.every((input, i) => input === inputs[i]) ?? false;
      // Until it is redrawn, an older section is dimmed, or hidden if it is about other files.
      if (old) {
        old.element.classList.toggle('stale', !isCurrent);
        old.element.hidden = !isCurrent && old.sources !== sources;
        if (isCurrent) old.sources = sources;
      }
      return !isCurrent && isReady(section, analysis, view) ? { id: section.id, inputs, old } : [];
    });
    for (const { id, inputs, old } of due) {
      await this.#click;
      if (turn !== this.#turn) return;
      const onDownload = (table: Table): void => void this.#download(id, element, table);
      const element = renderSection(id, analysis, view, { document, width, onDownload });
      const wasOpen = Array.from(old?.element.querySelectorAll('details') ?? [], ({ open }) => open);
      element.querySelectorAll('details').forEach((details, i) => (details.open = wasOpen.at(i) ?? false));
      document.querySelector(`[data-slot="${id}"]`)?.replaceChildren(element);
      this.#drawn.set(id, { element, inputs, sources });
      await breathe();
    }
  }

  /** If the section has been redrawn since the click, the table is taken from the new one. */
  async #download(id: string, clicked: HTMLElement, table: Table): Promise<void> {
    const shown = await this.settled();
    const element = this.#drawn.get(id)?.element;
    if (!shown || !element) return;
    if (element === clicked) {
      saveFile(toCsvFile(nameDownload(shown.analysis, table.title), toCsv(table)));
      return;
    }
    const [before, now] = [clicked, element].map((section) => Array.from(section.querySelectorAll('button')));
    const isSame = ({ ariaLabel }: HTMLElement): boolean => ariaLabel?.endsWith(table.title) ?? false;
    (now.find(isSame) ?? now.at(before.findIndex(isSame)))?.click();
  }
}
