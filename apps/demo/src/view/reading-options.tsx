// The choices about one file.
import type { VNode } from 'preact';
import { CHOICES, READING_LABELS, TARGET_LABELS } from '../plan/labels.js';
import { fieldOfFile } from '../plan/problems.js';
import type { Source } from '../plan/sources.js';
import { changeFile } from '../workspace/files.js';
import type { FileEntry } from '../workspace/workspace.js';
import { useBench } from './context.js';
import { CheckField, type Control, FieldMessage, SelectField, TextField } from './fields.js';

type Reading = FileEntry['reading'];

export function ReadingOptions({ entry, source }: { entry: FileEntry; source: Source | undefined }): VNode {
  const { store } = useBench();
  const change = (part: Partial<FileEntry>): void => {
    store.change((workspace) => changeFile(workspace, entry.id, part));
  };
  const labels: Partial<Record<string, string>> = READING_LABELS;
  const option = <Name extends keyof Reading>(name: Name): Control<Reading[Name]> => ({
    id: fieldOfFile(entry, name),
    label: labels[name] ?? name,
    value: entry.reading[name],
    onChange(value) {
      change({ reading: { ...entry.reading, [name]: value } });
    },
  });
  const role = entry.role || (source?.role ?? 'prices');
  const isBook = role === 'holdings' || role === 'benchmark';
  const names = source?.series.map(({ name }) => name) ?? [];
  const choicesOf = (none: string, all: string[] = []): [string, string][] => [
    ['', none],
    ...[...new Set(all)].filter(Boolean).map((name): [string, string] => [name, name]),
  ];
  return (
    <>
      {source?.notes.map((note) => (
        <p key={note} class="hint note">
          {note}
        </p>
      ))}
      <SelectField
        id={fieldOfFile(entry, 'role')}
        label={READING_LABELS.role}
        choices={CHOICES.role}
        value={entry.role}
        onChange={(value) => {
          change({ role: value as FileEntry['role'] });
        }}
      />
      {!isBook && role !== 'prices' && (
        <TextField
          id={fieldOfFile(entry, 'target')}
          label={TARGET_LABELS[role === 'volatility' ? 'volatilities' : 'curves']}
          placeholder={role === 'volatility' ? 'The name of a series' : 'Such as USD'}
          list={role === 'volatility' ? 'series-names' : undefined}
          value={entry.target}
          onChange={(target) => {
            change({ target });
          }}
        />
      )}
      {role === 'prices' && <SelectField {...option('input')} choices={CHOICES.input} />}
      {(role === 'prices' || role === 'volatility') && (
        <SelectField {...option('column')} choices={choicesOf('Automatic', source?.columns)} />
      )}
      <SelectField {...option('dateOrder')} choices={CHOICES.dateOrder} />
      <SelectField {...option('decimal')} choices={CHOICES.decimal} />
      {!isBook && <SelectField {...option('duplicates')} choices={CHOICES.duplicates} />}
      {!isBook && <TextField {...option('missing')} />}
      <TextField {...option('sheet')} />
      <TextField {...option('encoding')} placeholder="Detect" />
      {role === 'prices' && (
        <>
          <div class="pair">
            <TextField {...option('splitDate')} label="A split on" placeholder="YYYY-MM-DD" />
            <TextField {...option('splitRatio')} label="New shares for old" placeholder="7:1" />
          </div>
          {!entry.reading.splitDate !== !entry.reading.splitRatio && (
            <p class="hint">The split counts once it has both a date and a ratio.</p>
          )}
          {(names.length > 1 || entry.reading.splitOf) && (
            <SelectField
              {...option('splitOf')}
              label="The split is of"
              choices={choicesOf('Choose…', names)}
            />
          )}
          <FieldMessage field={fieldOfFile(entry, 'events')} />
          <CheckField {...option('skipNonPositive')} />
          <CheckField {...option('daily')} />
        </>
      )}
    </>
  );
}
