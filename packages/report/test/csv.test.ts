import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { toCsv } from '../src/index.js';

test('CSV is written as papaparse writes it', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a1 ,"\'\r\n\t=+-@;\uFEFF'), maxLength: 5 });
  const cell = fc.oneof(text, fc.double({ noNaN: true }), fc.constant(null));
  fc.assert(
    fc.property(fc.array(fc.tuple(cell, cell), { minLength: 1 }), (rows) => {
      const theirs = Papa.unparse(rows, { newline: '\n', escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ });
      expect(toCsv({ columns: [], rows }, { header: false })).toBe(`${theirs}\n`);
    }),
    { seed: 1, numRuns: 500 },
  );
});
