import { createRandom } from '@tailrisk/core-stats';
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

function drawMarket(assets, days) {
  const { normal } = createRandom(3);
  const draw = () => new Float64Array(days).map(normal);
  const market = draw();
  return Array.from({ length: assets }, () => draw().map((own, t) => 0.6 * market[t] + 0.8 * own));
}

test.each([
  [122, 300, 1],
  [70, 60, 1],
  [70, 60, -1],
])('among %i assets on %i days, a close pair (sign %i) keeps its correlation', (assets, days, sign) => {
  const columns = drawMarket(assets, days);
  columns[5] = columns[5].map((own, t) => sign * columns[2][t] + 0.1 * own);
  const { copula, warnings } = fitPortfolio(columns, { family: 'gaussian' });
  expectClose(copula.params.rho[5][2], sign * 0.995, 0, 0.004);
  expect(warnings.join()).toMatch(days < assets ? /shrunk/ : /estimated directly/);
});

test.each([2, 3])('of %i assets, one that is another but for rounding is merged and named', (count) => {
  const [x, y] = drawMarket(2, 1000);
  const assets = [x, x.map((value, t) => value + 1e-4 * y[(t + 1) % 1000]), y].slice(0, count);
  const spread = [1, -1, 0].slice(0, count);
  const model = fitPortfolio(assets, { margins: 'empirical', names: ['a', 'b', 'c'] });
  expect(model.warnings.join()).toMatch(/Almost perfectly .* "b" with "a"/);
  expect(riskOf(model, spread).valueAtRisk).toBeLessThan(1e-3);
  const vine = fitPortfolio(assets, { margins: 'empirical', family: 'vine' });
  expect(riskOf(vine, spread).valueAtRisk).toBeLessThan(0.02);
});

test('a lone asset has the risk of its margin', () => {
  const model = fitPortfolio([returns]);
  expectClose(riskOf(model, [1]).valueAtRisk, -model.margins[0].quantile(0.01), 0.05);
});

test.each(['student-t', 'vine'])('a %s fit counts up once, and can be stopped', (family) => {
  const seen = [];
  fitPortfolio([returns, partner], { family, onProgress: (done, total) => seen.push(done / total) });
  expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b));
  expect([seen[0] < 1, seen.at(-1)]).toEqual([true, 1]);
  const stop = new AbortController();
  const options = { family, signal: stop.signal, onProgress: () => stop.abort(new Error('Stopped.')) };
  expect(() => fitPortfolio([returns, partner], options)).toThrow('Stopped.');
});
