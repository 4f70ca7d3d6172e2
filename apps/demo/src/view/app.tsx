import { PAGE_SECTIONS } from '@tailrisk/report/page';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { findBook } from '../plan/sources.js';
import { Blockers } from './blockers.js';
import { BookCard } from './book-card.js';
import { useBench } from './context.js';
import { FilePicker, FileList } from './files.js';
import { Header } from './header.js';
import { ANSWERED_IN_CARDS, FundCards, StressCard } from './question-cards.js';
import { MainSettings, MoreSettings } from './settings.js';
import { Slot } from './slot.js';
import { StorageNote } from './storage-note.js';

const EVIDENCE = PAGE_SECTIONS.filter(({ id }) => id !== 'answer' && !ANSWERED_IN_CARDS.includes(id));

export function App(): VNode {
  const { phase, sources, book } = useBench();
  const held = useMemo(() => findBook(sources, 'holdings'), [sources]);
  const hasBook = sources.some(({ role }) => role === 'holdings');
  return (
    <>
      <Header />
      <div class="layout">
        <aside aria-label="Files and settings">
          <FilePicker />
          <StorageNote />
          <MainSettings hasBook={hasBook} />
          <div class="folds">
            <MoreSettings />
            <FileList />
          </div>
        </aside>
        <main id="report" class="report" tabIndex={-1} aria-busy={phase !== 'current' && phase !== 'failed'}>
          <Blockers />
          <Slot id="answer" />
          <div class="bench">
            {held && <BookCard key={held.entry.id} {...held} />}
            <StressCard book={book} />
            <FundCards book={held?.book} />
          </div>
          {EVIDENCE.map(({ id }) => (
            <Slot key={id} id={id} />
          ))}
        </main>
      </div>
    </>
  );
}
