import { expect, test } from 'vitest';
import { simulateReturns } from '../../../tools/testing/markets.js';
import { analyzeForecasts, chooseHeadline } from '../src/index.js';

const returns = simulateReturns(400);

test('a method that stands in for auto says so, with or without a backtest', () => {
  const analysis = analyzeForecasts(returns, { methods: ['auto', 'historical'], window: 400 });
  expect(analysis.backtest.data).toBeNull();
  const [auto, historical] = analysis.next.data;
  for (const data of [[historical], [{ ...auto, plausible: false }, historical]]) {
    expect(chooseHeadline({ ...analysis, next: { data } }, 0.99)).toMatchObject({
      standing: 'untested',
      explanation: expect.stringMatching(
        /^auto has no plausible .* historical stands in. No backtest was possible. Too few/,
      ),
    });
  }
});

test('a leading method that failed on every past day is said to have no record', () => {
  const analysis = analyzeForecasts(returns, { methods: ['auto', 'historical'], window: 250 });
  analysis.backtest.data.results.shift();
  expect(chooseHeadline(analysis, 0.99)).toMatchObject({
    result: null,
    explanation: 'auto gave no forecast on any past day, so it has no record.',
  });
});
