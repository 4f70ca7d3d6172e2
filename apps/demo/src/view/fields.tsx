// The controls. Each shows a value of the workspace and its message, and keeps no state but the text that is being typed.
// `autocomplete` is off, or a browser would put older values back into them after Back or a reload.
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type Choices, labelIn } from '../plan/labels.js';
import { type Settings, withSettings } from '../workspace/workspace.js';
import { useBench, useMessages } from './context.js';

export interface Control<Value> {
  id: string;
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  /** The field whose message it shows, if that is not its id. */
  field?: string;
  disabled?: boolean;
}

interface TextProps extends Control<string> {
  placeholder?: string;
  isNumber?: boolean;
  /** The id of a list of suggestions. */
  list?: string;
}

interface SelectProps extends Control<string> {
  choices: Choices;
}

/** Ties a control to a setting. The setting's name is also the control's id. */
export function useSettings(): <Name extends keyof Settings>(
  name: Name,
) => Omit<Control<Settings[Name]>, 'label'> {
  const { workspace, store } = useBench();
  return (name) => ({
    id: name,
    value: workspace.settings[name],
    onChange(value) {
      store.change((old) => withSettings(old, { [name]: value }));
    },
  });
}

function useValidity({ id, field = id }: Pick<Control<never>, 'id' | 'field'>): object {
  const isInvalid = useMessages().some((message) => message.field === field);
  return isInvalid ? { 'aria-invalid': true, 'aria-describedby': `${field}-error` } : {};
}

export function FieldMessage({ field }: { field: string }): VNode | null {
  const texts = useMessages().flatMap((message) => (message.field === field ? message.text : []));
  return texts.length === 0 ? null : (
    <p id={`${field}-error`} class="error" role="alert">
      {texts.join(' ')}
    </p>
  );
}

export function TextInput(props: TextProps): VNode {
  const { id, label, value, onChange, placeholder, isNumber, list, disabled } = props;
  const [draft, setDraft] = useState<string>();
  const commit = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    if (currentTarget.value.trim() !== value) onChange(currentTarget.value.trim());
    setDraft(undefined);
  };
  return (
    <input
      type="text"
      autocomplete="off"
      spellcheck={false}
      dir={isNumber ? 'ltr' : 'auto'}
      class={isNumber ? 'figure' : undefined}
      aria-label={label}
      {...{ id, placeholder, list, disabled }}
      {...useValidity(props)}
      value={draft ?? value}
      onInput={({ currentTarget }) => {
        setDraft(currentTarget.value);
      }}
      onChange={commit}
      onBlur={draft === undefined ? undefined : commit}
    />
  );
}

/** A value that is no longer among the choices stays visible. */
export function SelectInput(props: SelectProps): VNode {
  const { id, label, value, onChange, choices, disabled } = props;
  const all = labelIn(choices, value) === undefined ? [...choices, [value, value]] : choices;
  return (
    <select
      autocomplete="off"
      aria-label={label}
      {...{ id, value, disabled }}
      {...useValidity(props)}
      onChange={({ currentTarget }) => {
        onChange(currentTarget.value);
      }}
    >
      {all.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  );
}

function Labelled({
  id,
  label,
  children,
}: {
  id: string;
  label: string;
  children: ComponentChildren;
}): VNode {
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children}
      <FieldMessage field={id} />
    </div>
  );
}

export const TextField = (props: TextProps): VNode => (
  <Labelled id={props.id} label={props.label}>
    <TextInput {...props} />
  </Labelled>
);

export const SelectField = (props: SelectProps): VNode => (
  <Labelled id={props.id} label={props.label}>
    <SelectInput {...props} />
  </Labelled>
);

export function CheckField(props: Control<boolean>): VNode {
  const { id, label, value, onChange, disabled } = props;
  return (
    <div>
      <label class="check">
        <input
          type="checkbox"
          autocomplete="off"
          {...{ id, disabled }}
          {...useValidity(props)}
          checked={value}
          onChange={({ currentTarget }) => {
            onChange(currentTarget.checked);
          }}
        />
        <bdi>{label}</bdi>
      </label>
      <FieldMessage field={id} />
    </div>
  );
}

export function Suggestions({ id, names }: { id: string; names: string[] }): VNode {
  return (
    <datalist id={id}>
      {[...new Set(names)].map((name) => (
        <option key={name} value={name} />
      ))}
    </datalist>
  );
}

interface FoldProps {
  title: ComponentChildren;
  id?: string;
  class?: string;
  hidden?: boolean;
  /** The fold opens when this turns true, and when a message appears inside it. Only the user closes it. */
  isWanted?: boolean;
  children: ComponentChildren;
}

export function Fold({ title, isWanted = false, children, ...attributes }: FoldProps): VNode {
  const details = useRef<HTMLDetailsElement>(null);
  const messages = JSON.stringify(useMessages());
  useLayoutEffect(() => {
    if (details.current && isWanted) details.current.open = true;
  }, [isWanted]);
  useLayoutEffect(() => {
    if (details.current?.querySelector('.error')) details.current.open = true;
  }, [messages]);
  return (
    <details ref={details} {...attributes}>
      <summary>{title}</summary>
      {children}
    </details>
  );
}

interface ButtonProps {
  id?: string;
  class?: string;
  disabled?: boolean;
  'aria-label'?: string;
  onClick: () => unknown;
  children: ComponentChildren;
}

export const Button = (props: ButtonProps): VNode => <button type="button" class="quiet" {...props} />;
