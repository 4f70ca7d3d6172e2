import type { Analysis, AnalysisDraft } from '@tailrisk/analysis';
import { checkChoice } from '@tailrisk/core-stats/checks';
import { NOTES_TITLE, renderAnswer, renderNotes } from './answer.js';
import { composeSection } from './block.js';
import { renderBlock } from './blocks.js';
import { type Build, builderFor, type Child } from './dom.js';
import { savePage } from './save.js';
import { EVIDENCE } from './sections.js';
import type { RenderContext, View } from './types.js';
import { checkView, chooseView } from './view.js';

export interface PageSection {
  id: string;
  /**
   * The part of the analysis that the section shows. Redraw the section when that part changes, or when the view
   * changes and `usesView` is true. The sections `answer` and `contents` draw on every part.
   */
  part: Exclude<keyof Analysis, 'keys'>;
  usesView: boolean;
}

/** The sections, in the order of the page. */
export const PAGE_SECTIONS: readonly PageSection[] = [
  { id: 'answer', part: 'forecasts', usesView: true },
  { id: 'contents', part: 'subject', usesView: false },
  ...Object.entries(EVIDENCE).map(([id, { part, usesView }]) => ({ id, part, usesView })),
  { id: 'notes', part: 'forecasts', usesView: false },
];

const SECTION_IDS = PAGE_SECTIONS.map(({ id }) => id);

const RIVALS_PENDING = "The other methods' records are still being worked out.";

/** A draft has no table of contents, because its sections are not all known yet. */
function renderContents(h: Build, analysis: Analysis | AnalysisDraft, view: View): Child {
  if ('awaits' in analysis) return null;
  const entries = Object.entries(EVIDENCE).flatMap(([id, section]) => {
    const { title, blocks } = composeSection(section, analysis, view);
    return blocks.length > 0 ? { id, title } : [];
  });
  const links = [...entries, { id: 'notes', title: NOTES_TITLE }].map(({ id, title }) =>
    h('li', {}, h('a', { href: `#${id}` }, title)),
  );
  return h(
    'nav',
    { class: 'card', 'aria-label': 'Contents' },
    h('h2', {}, 'Contents'),
    h('ol', {}, ...links),
  );
}

function namesIn({ subject, fund }: Analysis | AnalysisDraft): string[] {
  const { holdings } = subject;
  const named = [
    holdings?.book?.positions,
    fund?.whatIf?.trades,
    fund?.byGroup?.groups,
    fund?.relative?.positions,
  ];
  return [
    ...(holdings?.names ?? [subject.name]),
    ...named.flatMap((list = []) => list.map(({ name }) => name)),
  ];
}

/**
 * Renders one section as a DOM element. The element is empty if the section does not apply, or if a draft lacks its
 * part. The page must include `REPORT_STYLES`.
 */
export function renderSection(
  id: string,
  analysis: Analysis | AnalysisDraft,
  chosen: View,
  context: RenderContext,
): HTMLElement {
  checkChoice(id, 'id', SECTION_IDS);
  const view = checkView(analysis, chosen);
  const h = builderFor(context.document, namesIn(analysis));
  const section = (...children: Child[]): HTMLElement => h('section', { id }, ...children);
  if (id === 'answer') return section(...renderAnswer(h, analysis, view));
  if (id === 'contents') return section(renderContents(h, analysis, view));
  if (id === 'notes') return section(...renderNotes(h, analysis));
  const evidence = EVIDENCE[id as keyof typeof EVIDENCE];
  const awaits = 'awaits' in analysis && evidence.part === 'forecasts' ? analysis.awaits : undefined;
  if (analysis[evidence.part] === undefined || awaits === 'record') return section();
  // The cast is safe for a draft, because a section reads only the subject, the forecasts and its own part.
  const { title, blocks } = composeSection(evidence, analysis as Analysis, view);
  const cards = blocks.map((block) => renderBlock(h, block, context));
  return cards.length === 0
    ? section()
    : section(
        h('h2', {}, title),
        awaits === 'rivals' && h('p', { class: 'lede' }, RIVALS_PENDING),
        h('div', { class: 'cards' }, ...cards),
      );
}

/**
 * Renders the whole report as one HTML page with no script and no outside resource. It needs no browser. By default
 * the page shows the analysis's last level, for a position of 1,000,000. If the input is levels or changes, the
 * default is to show only the series' own units.
 */
export async function renderReport(analysis: Analysis, options: Partial<View> = {}): Promise<string> {
  const view = chooseView(analysis, options);
  return savePage(`${analysis.subject.name}: risk report`, (context) =>
    SECTION_IDS.map((id) => renderSection(id, analysis, view, context)),
  );
}
