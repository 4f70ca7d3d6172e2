// The files of the workspace, and what each was read as.
import { formatTimes } from '@tailrisk/series';
import type { VNode } from 'preact';
import { CHOICES, labelIn } from '../plan/labels.js';
import { fieldOfFile, inWords } from '../plan/problems.js';
import type { Source } from '../plan/sources.js';
import { addFiles, type NewFile, removeFile, replaceFile, returnTo } from '../workspace/files.js';
import { findSample, openSample, SAMPLES } from '../workspace/samples.js';
import type { FileEntry, Workspace } from '../workspace/workspace.js';
import { useBench } from './context.js';
import { Button, FieldMessage, Fold } from './fields.js';
import { ReadingOptions } from './reading-options.js';
import { IS_WIDE } from './width.js';

/** The warnings that another file would settle. */
const LACKING = ['NO_CURVE', 'NO_SPREAD', 'ESTIMATED_VOLATILITY', 'LEFT_OUT'];

interface FileInputProps {
  id: string;
  multiple?: boolean;
  'aria-label'?: string;
  place: (workspace: Workspace, files: NewFile[]) => Workspace;
}

function FileInput({ place, ...attributes }: FileInputProps): VNode {
  const { store } = useBench();
  return (
    <input
      type="file"
      autocomplete="off"
      {...attributes}
      onChange={({ currentTarget }) => {
        const files = Array.from(currentTarget.files ?? [], (file) => store.take(file));
        if (files.length > 0) store.change((workspace) => place(workspace, files));
        // Clear the input, so that choosing the same file again, after mending it, counts as a change.
        currentTarget.value = '';
      }}
    />
  );
}

export function FilePicker(): VNode {
  const { workspace, store } = useBench();
  return (
    <div class="field">
      <label class="drop picker">
        <FileInput id="files" multiple place={addFiles} />
        <strong>Add or drop files</strong>
        <span>Prices, and a book of holdings if you have one. They never leave this browser.</span>
      </label>
      <FieldMessage field="files" />
      <p class="hint actions">
        Samples:
        {Object.entries(SAMPLES).map(([name, sample]) => (
          <Button
            key={name}
            id={`${name}-sample`}
            onClick={() => {
              store.change((old) => openSample(old, sample));
            }}
          >
            {sample.label}
          </Button>
        ))}
      </p>
      <p class="hint own-work" hidden={workspace.aside.length === 0}>
        {workspace.aside.map((work, i) => (
          <Button
            key={i}
            onClick={() => {
              store.change((old) => returnTo(old, work));
            }}
          >
            Back to <bdi>{work.files[0].name}</bdi>
            {work.files.length > 1 && ` and ${work.files.length - 1} more`}
          </Button>
        ))}
      </p>
    </div>
  );
}

const plural = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;

function describeSource({ entry, role, series, book, problem }: Source): string {
  const kind = labelIn(CHOICES.role, role);
  if (problem) return 'Not read.';
  if (book) return `${kind}: ${plural(book.positions.length, 'line')}${book.date ? ` on ${book.date}` : ''}.`;
  const ends = series.flatMap(({ times }) => (times ? [times[0], times[times.length - 1]] : []));
  const span =
    ends.length > 0 ? formatTimes([Math.min(...ends), Math.max(...ends)]).join(' to ') : 'without dates';
  const [{ input, values, name }] = series;
  if (role === 'volatility') return `${kind} of ${entry.target || '…'}, ${span}.`;
  if (role !== 'prices')
    return `${kind} in ${entry.target || '…'}: ${plural(series.length, 'tenor')}, ${span}.`;
  const what = input.replaceAll('-', ' ');
  return series.length > 1
    ? `${series.length} series of ${what}, ${span}.`
    : `${plural(values.length, what, what)} of ${name}, ${span}.`;
}

function FileItem({ entry }: { entry: FileEntry }): VNode {
  const { sources, store } = useBench();
  const source = sources.find((each) => each.entry.id === entry.id);
  const isUnused = source?.role !== 'prices' && source && !sources.some(({ role }) => role === 'holdings');
  return (
    <li>
      <div class="file-head">
        <bdi>{entry.name}</bdi>
        <label class="picker quiet">
          <FileInput
            id={fieldOfFile(entry, 'replace')}
            aria-label={`Replace ${entry.name}`}
            place={(workspace, [file]) => replaceFile(workspace, entry, file)}
          />
          Replace
        </label>
        <Button
          aria-label={`Remove ${entry.name}`}
          onClick={() => {
            store.change((workspace) => removeFile(workspace, entry.id));
          }}
        >
          Remove
        </Button>
      </div>
      <p class="hint read-as">
        {source ? describeSource(source) : 'Reading…'} {findSample(entry.id)?.origin}{' '}
        {isUnused && 'It is not used without a book.'}
      </p>
      {source?.failures.map(({ name, problem }) => (
        <p key={name} class="hint">
          <bdi>{name}</bdi> is not read. {inWords(problem)}
        </p>
      ))}
      <FieldMessage field={fieldOfFile(entry)} />
      <Fold title="How it is read">
        <ReadingOptions entry={entry} source={source} />
      </Fold>
    </li>
  );
}

export function FileList(): VNode {
  const { workspace, shown, blockers } = useBench();
  const lacking =
    blockers.length > 0
      ? []
      : (shown?.analysis.subject.notices ?? []).filter(({ code }) => LACKING.includes(code));
  return (
    <Fold id="file-list" title={`Files (${workspace.files.length})`} isWanted={IS_WIDE}>
      <ul class="files">
        {workspace.files.map((entry) => (
          <FileItem key={entry.id} entry={entry} />
        ))}
      </ul>
      {lacking.length > 0 && (
        <div id="lacking" class="field">
          <strong>The book still lacks</strong>
          {lacking.map(({ message }) => (
            <p key={message} class="hint">
              {message}
            </p>
          ))}
        </div>
      )}
    </Fold>
  );
}
