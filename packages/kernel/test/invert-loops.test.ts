import { expect, test } from 'vitest';
import { invertLoops } from '../scripts/invert-loops.js';

test("a loop's test moves to its end, inner loops and strings intact", () => {
  const loop = (label, body) => `(loop ${label} (if (test) (then ${body} (br ${label}))))`;
  const inverted = (label, body) => `(if (test) (then (loop ${label} ${body} (br_if ${label} (test)))))`;
  expect(invertLoops(`(module (data "( ;; \\"") ${loop('$a', loop('$b', '(work)'))})`)).toBe(
    `(module (data "( ;; \\"") ${inverted('$a', inverted('$b', '(work)'))})`,
  );
});

test.each([
  '(loop $a (if (test) (then (br_if $a (skip)) (work) (br $a))))',
  '(loop $a (if (test) (then (work) (br $a)) (else (other))))',
  '(loop $a (work) (br_if $a (test)))',
])('%s is left alone', (text) => expect(invertLoops(text)).toBe(text));
