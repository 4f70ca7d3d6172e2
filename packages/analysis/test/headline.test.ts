import { expect, test } from 'vitest';
import { simulateReturns } from '../../../tools/testing/markets.js';
import { analyzeForecasts, chooseHeadline, chooseRecord } from '../src/index.js';

const returns = simulateReturns(400);

test('a method that stands in for auto says so, with or without a backtest', () => {
  const analysis = analyzeForecasts(returns, { methods: ['auto', 'historical'], window: 400 });
  expect(analysis.backtest.data).toBeNull();
  const [auto, historical] = analysis.next.data;
  for (const data of [[historical], [{ ...auto, plausible: false }, historical]]) {
    expect(chooseHeadline({ ...analysis, next: { data } }, 0.99)).toMatchObject({
      standing: 'untested',
      standsInFor: 'auto',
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

test("the record that is shown is that of the headline's method, with its outcomes", () => {
  const options = { methods: ['historical', 'auto'], levels: [0.99, 0.95], window: 250 };
  const record = chooseRecord(analyzeForecasts(returns, options), 0.95);
  expect(record).toMatchObject({ method: 'auto', level: 0.95 });
  expect(Array.from(record.outcomes)).toEqual(Array.from(returns).slice(250));
  expect(chooseRecord(analyzeForecasts(returns, { ...options, window: 400 }), 0.95)).toBeNull();
});
