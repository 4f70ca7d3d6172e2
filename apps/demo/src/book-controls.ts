// The part of the form that is about a book and its stress tests.
import type { Book, BookOptions, ScenarioOptions } from '@tailrisk/analysis';
import { byId, create, field, inputs, number, numberIn, text } from './form.js';

const sizeOf = ({ quantity }: Book['positions'][number]): 'quantity' | 'value' =>
  quantity === undefined ? 'value' : 'quantity';

export function resetBook(): void {
  for (const id of ['base', 'replays', 'replay-to', 'shocks', 'reverse']) field(id).value = '';
  field('others').checked = false;
  byId('position-list').replaceChildren();
}

/** A book has its own value and signs, so the controls for those give way. Edits outlive a new reading of the prices. */
export function showBook(book: Book | undefined): void {
  for (const id of ['book', 'base-field']) byId(id).hidden = !book;
  for (const id of ['value', 'side']) field(id).disabled = book !== undefined;
  field('value')
    .closest('.field')
    ?.toggleAttribute('hidden', book !== undefined);
  if (!book) return;
  field('side').value = 'long';
  if (byId('position-list').hasChildNodes()) return;
  byId('position-list').append(
    ...book.positions.map((position) => {
      const size = sizeOf(position);
      const label = `${position.name} (${[size, position.currency].filter(Boolean).join(', ')})`;
      const input = create('input', { type: 'number', step: 'any', value: String(position[size]) });
      return create('label', { className: 'asset position' }, create('span', {}, label), input);
    }),
  );
}

/** The book with the sizes that the form has. An edited line is no longer held against the value that its file gave. */
export function getBook(book: Book): BookOptions {
  const boxes = inputs('#position-list input');
  const positions = book.positions.map((position, i) => {
    const size = numberIn(boxes[i]) ?? 0;
    return size === position[sizeOf(position)]
      ? position
      : { ...position, value: undefined, [sizeOf(position)]: size };
  });
  return { book: { ...book, positions }, base: text('base') };
}

export function showShockChoices(names: string[]): void {
  const chosen = field('shocked').value;
  byId('shocked').replaceChildren(
    ...[...new Set(names)].map((name) => new Option(name, name, false, name === chosen)),
  );
}

/** `value` is what a position of 1 in the analysis is worth. */
export function getScenarios(value: number): ScenarioOptions {
  const [from, to, percent, loss] = [text('replays'), text('replay-to'), number('shocks'), number('reverse')];
  return {
    ...(from && to && { replays: [{ from, to }] }),
    ...(percent !== undefined && {
      shocks: { [field('shocked').value]: percent },
      others: field('others').checked ? 'still' : 'expected',
    }),
    ...(loss !== undefined && { reverse: loss / value }),
  };
}
