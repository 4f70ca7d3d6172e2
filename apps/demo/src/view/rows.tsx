import type { VNode } from 'preact';
import type { Choices } from '../plan/labels.js';
import { fieldOfRow } from '../plan/questions.js';
import { useBench } from './context.js';
import { Button, FieldMessage, SelectInput, TextInput } from './fields.js';

type Row = Partial<Record<string, string>>;

export interface RowCell {
  key: string;
  label: string;
  choices?: Choices;
  list?: string;
  placeholder?: (row: Row) => string;
  /** Shown after the cell. */
  unit?: (row: Row) => string;
}

interface Props {
  list: 'shocks' | 'replays' | 'limits' | 'trades';
  legend: string;
  cells: RowCell[];
}

/** One of the workspace's lists, with an empty row at its end for the next item. */
export function Rows({ list, legend, cells }: Props): VNode {
  const { workspace, store } = useBench();
  const rows: Row[] = workspace[list];
  const empty: Row = Object.fromEntries(cells.map(({ key }) => [key, '']));
  const save = (changed: Row[]): void => {
    store.change((old) => ({ ...old, [list]: changed }));
  };
  const renderCell = (
    row: Row,
    i: number,
    { key, label, choices, list: suggestions, placeholder, unit }: RowCell,
  ): VNode => {
    const control = {
      id: `${fieldOfRow(list, i)}-${key}`,
      field: fieldOfRow(list, i),
      label: `${legend}, row ${i + 1}: ${label}`,
      value: row[key] ?? '',
      onChange(text: string) {
        save(rows.toSpliced(i, 1, { ...row, [key]: text }));
      },
    };
    return (
      <span key={key}>
        {choices ? (
          <SelectInput {...control} choices={[['', `${label}…`], ...choices]} />
        ) : (
          <TextInput {...control} list={suggestions} placeholder={placeholder?.(row) ?? label} />
        )}
        {unit && <span class="unit">{unit(row)}</span>}
      </span>
    );
  };
  return (
    <fieldset class="field ask">
      <legend>{legend}</legend>
      {[...rows, empty].map((row, i) => (
        <div key={i} class="row">
          {cells.map((cell) => renderCell(row, i, cell))}
          {i < rows.length && (
            <Button
              aria-label={`Remove row ${i + 1} of ${legend}`}
              onClick={() => {
                save(rows.toSpliced(i, 1));
              }}
            >
              Remove
            </Button>
          )}
          <FieldMessage field={fieldOfRow(list, i)} />
        </div>
      ))}
    </fieldset>
  );
}
