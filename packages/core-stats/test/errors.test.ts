import { expect, test } from 'vitest';
import { mean, quantile, RiskError } from '../src/index.js';
import { checkLevels, toSample } from '../src/checks.js';

function caught(call) {
  try {
    return call();
  } catch (error) {
    return error;
  }
}

test('an error gives the option, the index and the remedy as data, and its message is made of them', () => {
  expect(caught(() => mean([1, NaN]))).toMatchObject({
    code: 'NOT_FINITE',
    option: 'x',
    index: 1,
    problem: 'is NaN, not a finite number.',
    remedy: { advice: 'Remove or replace it first.' },
    message: 'x[1] is NaN, not a finite number. Remove or replace it first.',
  });
  expect(caught(() => checkLevels([99]))).toMatchObject({
    option: 'levels',
    index: 0,
    remedy: { advice: 'Did you mean 0.99?' },
  });
  expect({ ...caught(() => quantile([1], 2)) }).toEqual({
    name: 'RiskError',
    code: 'INVALID_ARGUMENT',
    option: 'p',
    problem: 'must be a number from 0 to 1; got 2.',
  });
});

test('a path keeps all but its last index, and a label is no option', () => {
  expect(caught(() => toSample([0, NaN], 'returns[3]'))).toMatchObject({ option: 'returns[3]', index: 1 });
  const labelled = caught(() => toSample([NaN], '"window"'));
  expect([labelled.option, labelled.message]).toEqual([
    undefined,
    expect.stringMatching(/^"window"\[0\] is NaN/),
  ]);
});

test('a remedy’s settings are worded as a programmer would write them', () => {
  const remedy = { advice: 'Use', settings: [{ option: 'decimal', value: ',' }, { option: 'column' }] };
  expect(new RiskError('NO_DATA', 'No luck.', { remedy }).message).toBe(
    'No luck. Use { decimal: "," } or the option column.',
  );
  expect(new RiskError('NO_DATA', 'As given.').message).toBe('As given.');
});
