import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseNumber } from '../src/plan/numbers.js';

test.each([
  ['1.000.000', 1e6],
  ['1,000,000.5', 1000000.5],
  ['1.000,5', 1000.5],
  ["1'000", 1000],
  ['1\u202f000', 1000],
  ['1,500', 1500],
  ['1,5', 1.5],
  ['0.125', 0.125],
  ['10k', 1e4],
  ['1.1 M', 1.1e6],
  ['−2bn', -2e9],
  ['+1e6', 1e6],
])('the amount %s is %d', (text, value) => expect(parseNumber(text, 'amount')).toBe(value));

test.each(['2o', '1,00,0', '1.000.00', '1..2', '1 2', '--1', '0x10', '1e999', 'Infinity', '.', '', '5%'])(
  '%j is refused',
  (text) => expect(parseNumber(text, 'amount')).toMatch(/is not a number/),
);

test('three digits after the unusual mark are refused, and the advice can be followed', () => {
  expect([parseNumber('4.125', 'decimal'), parseNumber('4,125', 'decimal')]).toEqual([
    4.125,
    expect.stringMatching(/two numbers/),
  ]);
  const advised = /Write (\S+) or (\S+)\.$/.exec(parseNumber('-1.500', 'amount')).slice(1);
  expect(advised.map((text) => parseNumber(text, 'amount'))).toEqual([-1500, -1.5]);
});

test("an amount in any locale's writing is read as itself or refused", () => {
  const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE');
  fc.assert(
    fc.property(
      fc.integer({ min: -2e9, max: 2e9 }),
      fc.constantFrom(1, 100),
      locales,
      (whole, scale, locale) => {
        const read = parseNumber((whole / scale).toLocaleString(locale), 'amount');
        expect([whole / scale, true]).toContain(
          typeof read === 'string' ? read.includes('two numbers') : read,
        );
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});
