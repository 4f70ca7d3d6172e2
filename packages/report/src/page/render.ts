import type { Analysis, AnalysisDraft } from '@tailrisk/analysis';
import { checkChoice } from '@tailrisk/core-stats/checks';
import { renderAnswer, renderNotes } from './answer.js';
import { composeSection } from './block.js';
import { renderBlock } from './blocks.js';
import { builderFor, type Child } from './dom.js';
import { savePage } from './save.js';
import { EVIDENCE } from './sections.js';
import type { RenderContext, View } from './types.js';
import { checkView, chooseView } from './view.js';

export interface PageSection {
  id: string;
  /** The section needs redrawing only when this part of the analysis changes, or the view does and it uses that. */
  part: Exclude<keyof Analysis, 'keys'>;
  usesView: boolean;
}

/** In the order of the page. */
export const PAGE_SECTIONS: readonly PageSection[] = [
  { id: 'answer', part: 'forecasts', usesView: true },
  ...Object.entries(EVIDENCE).map(([id, { part, usesView }]) => ({ id, part, usesView })),
  { id: 'notes', part: 'forecasts', usesView: false },
];

const SECTION_IDS = PAGE_SECTIONS.map(({ id }) => id);

const RIVALS_PENDING = "The other methods' records are still being worked out.";

/** One section as a DOM element, empty if it does not apply or a draft lacks its part. It needs `REPORT_STYLES` on the page. */
export function renderSection(
  id: string,
  analysis: Analysis | AnalysisDraft,
  chosen: View,
  context: RenderContext,
): HTMLElement {
  checkChoice(id, 'id', SECTION_IDS);
  const view = checkView(analysis, chosen);
  const h = builderFor(context.document);
  const section = (...children: Child[]): HTMLElement => h('section', { id }, ...children);
  if (id === 'answer') return section(...renderAnswer(h, analysis, view));
  if (id === 'notes') return section(...renderNotes(h, analysis));
  const evidence = EVIDENCE[id as keyof typeof EVIDENCE];
  const awaits = 'awaits' in analysis && evidence.part === 'forecasts' ? analysis.awaits : undefined;
  if (analysis[evidence.part] === undefined || awaits === 'record') return section();
  // A section reads only the subject, the forecasts and its own part.
  const { title, blocks } = composeSection(evidence, analysis as Analysis, view);
  const cards = blocks.map((block) => renderBlock(block, context));
  return cards.length === 0
    ? section()
    : section(
        h('h2', {}, title),
        awaits === 'rivals' && h('p', { class: 'lede' }, RIVALS_PENDING),
        h('div', { class: 'cards' }, ...cards),
      );
}

/**
 * The whole report as one HTML page with no script and no outside resource. It needs no browser.
 * By default it shows the analysis's last level, for a position of 1,000,000; levels and changes, in their own units alone.
 */
export async function renderReport(analysis: Analysis, options: Partial<View> = {}): Promise<string> {
  const view = chooseView(analysis, options);
  return savePage(`${analysis.subject.name}: risk report`, (context) =>
    SECTION_IDS.map((id) => renderSection(id, analysis, view, context)),
  );
}
