import { expect, test } from 'vitest';
import { read } from './read.js';

const withNotes = (notes, header = 'Note') =>
  `Ticker,Date,Close,${header}\n${Array.from({ length: 9 }, (_, i) => `ACME,2023-01-1${i},10${i}.5,${notes[i] ?? ''}\n`).join('')}`;

test.each([
  ['over one line', 3, withNotes({ 1: '"halted', 2: 'resumed"' })],
  ['over many lines', 3, withNotes({ 1: '"halted', 7: 'resumed"' })],
  ['to the end', 4, withNotes({ 2: '"halted' })],
  ['from the header', 1, withNotes({ 1: 'resumed"' }, '"Note')],
  ['over whole rows', 3, withNotes({ 7: 'x"' }).replace('ACME,2023-01-11', '"$&')],
  ['without dates', 3, 'Close;Note\n1,5;\n1,6;"a\n1,7;b"\n1,8;\n'],
  ['in a last price', 3, '"Date","Close"\n"2023-01-02","93.83"\n"2023-01-03","93'],
  ['before a last line break', 3, '"Date","Close"\n"2023-01-02","93.83"\n"2023-01-03","93\n'],
])('a quote left open %s is refused', async (_, line, text) => {
  await expect(read(text)).rejects.toThrow(new RegExp(`^Line ${line}: a quotation mark`));
});

test.each([
  '"halted\nand resumed"',
  '"halted\n2023-01-12, resumed"',
  '"a\nb\nc\nd\nlots of A, B, C and D, 20\nf"',
  '"dates:\nex, 2023-01-12, paid, 2023-01-20"',
  '5" disks',
])('the note %j loses no row', async (note) =>
  expect(await read(withNotes({ 1: note }))).toBe(await read(withNotes({}))),
);

test('a footnote may leave its quote open', async () =>
  expect(await read(`${withNotes({})}"Source: the exchange`)).toBe(await read(withNotes({}))));
