// Reads the form, and shows in it what depends on the files.
import { ALL_METHODS, DEFAULT_METHODS, type PresetName } from '@tailrisk/backtest';
import type { Side } from '@tailrisk/core-stats';
import type { View } from '@tailrisk/report/page';
import type { ReadOptions } from '@tailrisk/series';
import { byId, create, field, inputs, number, numberIn, text } from './form.js';

/** A wide file with more series than this starts with only its first chosen. */
const MAX_PRESELECTED = 8;

const checkbox = (label: string, checked: boolean): HTMLElement =>
  create(
    'label',
    { className: 'check' },
    create('input', { type: 'checkbox', value: label, checked }),
    label,
  );

export function setUpControls(): void {
  const names = new Set<PresetName>(['auto', ...ALL_METHODS]);
  byId('method-list').append(
    ...Array.from(names, (name) => checkbox(name, name === 'auto' || DEFAULT_METHODS.includes(name))),
  );
  for (const id of ['data-settings', 'model-settings'])
    byId(id).toggleAttribute('open', matchMedia('(min-width: 900px)').matches);
}

const READING_FIELDS = ['column', 'from', 'to', 'input', 'dateOrder', 'decimal', 'duplicates', 'sheet'];

/** Choices about one file must not carry over to the next. */
export function resetReading(files: File[]): void {
  for (const id of [...READING_FIELDS, 'missing']) field(id).value = '';
  field('skipNonPositive').checked = false;
  field('ranges').checked = true;
  byId('file-names').textContent = files.map(({ name }) => name).join(', ');
  byId('asset-list').replaceChildren();
}

export function getReading(): ReadOptions {
  const missing = text('missing');
  return {
    ...Object.fromEntries(READING_FIELDS.map((id) => [id, text(id)])),
    missing: missing ? [missing] : [],
    skipNonPositive: field('skipNonPositive').checked,
    ranges: field('ranges').checked,
  };
}

export function getModel(): {
  window?: number;
  tailSize?: number;
  horizon?: number;
  side: Side;
  methods: PresetName[];
} {
  const methods = inputs('#method-list :checked').map(({ value }) => value as PresetName);
  return {
    window: number('window'),
    tailSize: number('tailSize'),
    horizon: number('horizon'),
    side: text('side') as Side,
    methods,
  };
}

export function getView(): View {
  return { level: Number(text('level')), value: field('value').disabled ? 1 : (number('value') ?? NaN) };
}

/** A position's value is no multiplier of a yield, so the number starts afresh when its meaning changes. A P&L takes none. */
export function showValueFor(input: ReadOptions['input']): void {
  const [label, usual] =
    input === 'levels' ? ['Worth per unit', '1'] : ['Position value', field('value').defaultValue];
  if (byId('value-label').textContent !== label) field('value').value = usual;
  byId('value-label').textContent = label;
  if (input !== 'changes') return;
  field('value').disabled = true;
  field('value').closest('.field')?.toggleAttribute('hidden', true);
}

export function getLevels(): number[] {
  return Array.from((byId('level') as HTMLSelectElement).options, ({ value }) => Number(value));
}

export function showColumns(columns: string[]): void {
  const chosen = field('column').value;
  byId('column').replaceChildren(
    new Option('Automatic', ''),
    ...columns.map((name) => new Option(name, name, false, name === chosen)),
  );
}

/** Gives the chosen assets equal weights. An empty box stands for that share, so that thirds stay exact. */
export function equalizeWeights(): void {
  const chosen = inputs('.asset [type=checkbox]').map(({ checked }) => checked);
  const count = chosen.filter(Boolean).length;
  inputs('.asset [type=number]').forEach((input, j) => {
    Object.assign(input, {
      value: '',
      disabled: !chosen[j] || count < 2,
      placeholder: chosen[j] ? String(Number((1 / count).toFixed(3))) : '',
    });
  });
}

export function showAssets(names: string[]): void {
  byId('weights').hidden = names.length < 2;
  const shown = inputs('.asset [type=checkbox]').map(({ value }) => value);
  if (JSON.stringify(shown) === JSON.stringify(names)) return;
  const rows = names.map((name, j) => {
    const weight = create('input', { type: 'number', step: 'any', ariaLabel: `Weight of ${name}` });
    return create(
      'div',
      { className: 'asset' },
      checkbox(name, j === 0 || names.length <= MAX_PRESELECTED),
      weight,
    );
  });
  byId('asset-list').replaceChildren(...rows);
  equalizeWeights();
}

/** The positions of the chosen series, and their weights if there are several. */
export function getHoldings(): { chosen: number[]; weights?: number[] } {
  const chosen = inputs('.asset [type=checkbox]').flatMap(({ checked }, j) => (checked ? j : []));
  const boxes = inputs('.asset [type=number]');
  const weights = chosen.map((j) => numberIn(boxes[j]) ?? 1 / chosen.length);
  return { chosen, weights: chosen.length > 1 ? weights : undefined };
}

export function clearErrors(): void {
  for (const error of document.querySelectorAll('#controls .error')) error.remove();
  for (const control of document.querySelectorAll('[aria-invalid]'))
    for (const name of ['aria-invalid', 'aria-describedby']) control.removeAttribute(name);
}

export function showError(id: string, message: string): void {
  const control = byId(id);
  const error =
    document.getElementById(`${id}-error`) ??
    create('p', { id: `${id}-error`, className: 'error', role: 'alert' });
  error.append(error.hasChildNodes() ? ` ${message}` : message);
  (control.closest('.pair') ?? control.closest('.field'))?.append(error);
  control.setAttribute('aria-invalid', 'true');
  control.setAttribute('aria-describedby', error.id);
  for (let group = control.closest('details'); group; group = group.parentElement?.closest('details') ?? null)
    group.open = true;
  error.scrollIntoView({ block: 'nearest' });
}
