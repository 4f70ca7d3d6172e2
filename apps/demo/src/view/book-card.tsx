// The book as a table that can be edited.
import type { Book } from '@tailrisk/analysis';
import { holdingsTable, toCsv } from '@tailrisk/report';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { nameDownload, toCsvFile } from '../download-names.js';
import { applyEdits, editLine, editsOf, listLines } from '../plan/book-lines.js';
import { LABELS } from '../plan/labels.js';
import { Messages } from '../plan/messages.js';
import type { FileEntry, LineEdit } from '../workspace/workspace.js';
import { BookLine } from './book-line.js';
import { Comparison } from './comparison.js';
import { useBench } from './context.js';
import { Button, FieldMessage, Fold } from './fields.js';
import { saveFile } from './save-file.js';

const LINES_A_PAGE = 15;

const COLUMNS = ['Line', 'Name', 'Type', 'Currency', 'Amount', 'Unit'];

export function BookCard({ entry, book }: { entry: FileEntry; book: Book }): VNode {
  const { workspace, past, shown, phase, store, session } = useBench();
  const { now } = editsOf(workspace, entry.id);
  const lines = useMemo(() => listLines(book, now), [book, JSON.stringify(now)]);
  const [wantedPage, setPage] = useState(0);
  const lastPage = Math.max(0, Math.ceil(lines.length / LINES_A_PAGE) - 1);
  const page = Math.min(wantedPage, lastPage);
  const first = page * LINES_A_PAGE;
  const base =
    workspace.settings.base.toUpperCase() || (shown?.analysis.subject.holdings?.book?.base ?? 'base');
  const edit = (change: LineEdit): void => {
    store.change((old) => editLine(old, entry.id, change));
  };
  const download = async (): Promise<void> => {
    const current = await session.settled();
    const edited = applyEdits(book, editsOf(store.value.workspace, entry.id).now, new Messages());
    if (current)
      saveFile(toCsvFile(nameDownload(current.analysis, 'holdings'), toCsv(holdingsTable(edited))));
  };
  const turner = (label: string, to: number): VNode => (
    <Button
      disabled={to < 0 || to > lastPage}
      onClick={() => {
        setPage(to);
      }}
    >
      {label}
    </Button>
  );
  return (
    <Fold id="book" class="card" title={<h2>{LABELS.book}</h2>} isWanted>
      <p>
        Change any cell to see the new risk beside the old. A short position has a negative amount. Your file
        stays as it is.
      </p>
      <fieldset disabled={book.alternatives !== undefined} aria-label="The lines of the book">
        <table class="lines" aria-label={LABELS.book}>
          <thead>
            <tr>
              {COLUMNS.map((label) => (
                <th key={label} scope="col">
                  {label}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          {lines.slice(first, first + LINES_A_PAGE).map((line) => (
            <BookLine key={line.key} line={line} base={base} onEdit={edit} />
          ))}
        </table>
        <p class="actions">
          <Button
            id="add-line"
            class="plain-button"
            onClick={() => {
              edit({ key: `added-${now.length}`, cells: {}, isAdded: true });
              setPage(Math.floor(lines.length / LINES_A_PAGE));
            }}
          >
            Add a line
          </Button>
          <Button
            id="undo-edit"
            disabled={past.length === 0 || past.at(-1)?.edits === workspace.edits}
            onClick={() => {
              store.undo();
            }}
          >
            Undo the change
          </Button>
          <Button
            id="reset-book"
            disabled={now.length === 0}
            onClick={() => {
              store.change((old) => ({ ...old, edits: { file: entry.id, now: [], before: [] } }));
            }}
          >
            Back to the file's book
          </Button>
          <Button id="download-book" disabled={phase === 'failed'} onClick={download}>
            Download this book
          </Button>
        </p>
      </fieldset>
      {lastPage > 0 && (
        <p class="actions">
          {turner('Earlier lines', page - 1)}
          {first + 1} to {Math.min(lines.length, first + LINES_A_PAGE)} of {lines.length}
          {turner('Later lines', page + 1)}
        </p>
      )}
      <FieldMessage field="book" />
      <Comparison />
    </Fold>
  );
}
