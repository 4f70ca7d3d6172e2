import { expect, test } from 'vitest';
import { partner, returns } from '../../../tools/reference/inputs.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { fitPortfolio, portfolioRisk } from '../src/index.js';

const riskOf = (model, weights) => portfolioRisk(model, { weights, levels: [0.99], paths: 20_000 })[0];

test.each(['student-t', 'vine'])('with %s, a duplicate is named and counts as more of its twin', (family) => {
  const model = fitPortfolio([returns, partner, returns], { family, names: ['a', 'b', 'c'] });
  expect(model.warnings.join()).toMatch(/in step: "c" with "a"/);
  const merged = riskOf(fitPortfolio([returns, partner], { family }), [0.6, 0.4]);
  expectClose(riskOf(model, [0.2, 0.4, 0.4]).expectedShortfall, merged.expectedShortfall, 1e-12);
});

test('an asset and its opposite hedge each other', () => {
  const model = fitPortfolio([returns, returns.map((value) => -value)]);
  expect(model.warnings.join()).toMatch(/against/);
  expectClose(riskOf(model, [0.5, 0.5]).expectedShortfall, 0, 0, 1e-3);
});

test('a vine gives much the same risk as a t copula, with contributions that add up', () => {
  const assets = [returns, partner, returns.map((value, t) => value - 2 * partner[(t + 7) % partner.length])];
  const [vine, t] = ['vine', 'student-t'].map((family) => riskOf(fitPortfolio(assets, { family })));
  expectClose(vine.expectedShortfall, t.expectedShortfall, 0.1);
  expectClose(
    vine.contributions.reduce((a, b) => a + b),
    vine.expectedShortfall,
    1e-10,
  );
});
