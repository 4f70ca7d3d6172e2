import { readDeskRecords } from '@tailrisk/books';
import { fitCopula, fitVine } from '@tailrisk/copulas';
import { dynamicRiskProfile } from '@tailrisk/entropy';
import { chooseThreshold, fitPot } from '@tailrisk/evt-pot';
import { filterGarch, fitGarch, forecastGarch, garchRisk, updateGarch } from '@tailrisk/garch';
import {
  fitDcc,
  fitPortfolio,
  forecastDcc,
  minimizeShortfall,
  portfolioRisk,
  updateDcc,
} from '@tailrisk/portfolio';
import { readAllTables, readSeries } from '@tailrisk/series';
import { fitDistribution } from '@tailrisk/skewed-dists';
import { expect, test } from 'vitest';
import { correlated, partner, returns } from '../reference/inputs.js';

const halted = returns.map((value, t) => (t >= 100 && t < 250 ? 0 : value));
const ticks = returns.map(Math.round);
const level = { level: 0.99 };
const dateOf = (t) => new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10);
const rows = (count, write) => Array.from({ length: count }, (_, t) => write(t));
const priceOf = (t) => (100 + 10 * Math.sin(t / 9)) / (t < 30 ? 1 : 2);
const desks = [
  'Date,Desk,P&L,VaR 99%',
  ...['Rates', 'FX'].flatMap((desk, j) =>
    rows(60, (t) => `${dateOf(t)},${desk},${correlated[j][t].toFixed(3)},${j === 1 && t === 7 ? 0 : 2.5}`),
  ),
].join('\n');
const portfolio = () => fitPortfolio([halted, partner, partner], { names: ['A', 'B', 'C'] });
const dcc = () => fitDcc([halted, partner], { names: ['A', 'B'] });
const withoutNotices = (value) =>
  JSON.parse(JSON.stringify(value, (key, each) => (key === 'notices' ? undefined : each)));

test.each([
  ['a GARCH fit', () => fitGarch(halted), 'HALT', []],
  ['a short GARCH fit', () => fitGarch(returns.slice(0, 100)), 'FEW_OBSERVATIONS', []],
  ['a filter', () => filterGarch(ticks, fitGarch(halted)), 'COARSE_TICKS', []],
  ['a forecast', () => forecastGarch(fitGarch(halted)), 'HALT', []],
  ['the risk after an update', () => garchRisk(updateGarch(fitGarch(halted), 1), level), 'HALT', []],
  ['a law', () => fitDistribution(ticks, { dist: 't' }), 'THIN_TRADING', []],
  ['a tail', () => fitPot(ticks), 'TIED_VALUES', []],
  ['a threshold', () => chooseThreshold(returns, { tailSizes: [50], replications: 2 }), 'LOCAL_OPTIMUM', []],
  ['a profile', () => dynamicRiskProfile(halted), 'CONSTANT_SERIES', []],
  ['a copula', () => fitCopula([ticks, partner], { family: 'frank' }), 'TIED_VALUES', []],
  ['a vine', () => fitVine(correlated, { truncation: 1 }), 'APPROXIMATION', []],
  ['a portfolio', portfolio, 'PERFECT_DEPENDENCE', ['C', 'B']],
  ["a portfolio's risk", () => portfolioRisk(portfolio(), { paths: 2000 })[0], 'HALT', ['A']],
  ['moving correlations', () => forecastDcc(updateDcc(dcc(), [1, 1])), 'HALT', ['A']],
  ['weights', () => minimizeShortfall([returns, partner], { level: 0.999 }), 'OVERFITTED_WEIGHTS', []],
  [
    'a reading',
    () => readSeries(JSON.stringify(rows(60, (t) => ({ date: dateOf(t), DAX: priceOf(t) })))),
    'PRICE_JUMP',
    ['DAX'],
  ],
  [
    'a desk table',
    async () => readDeskRecords(await readAllTables(desks)),
    'MISSING_VALUES',
    ['FX', 'VaR 99%'],
  ],
])('%s has a notice for each warning', async (_, create, code, about) => {
  const { warnings, notices } = await create();
  expect(notices.map(({ label, message }) => (label ? `${label}: ${message}` : message))).toEqual(warnings);
  expect(notices).toContainEqual(expect.objectContaining({ code, about }));
  expect(notices.map((each) => each.code)).not.toContain('OTHER');
});

test('where warnings are left out for want of any, so are notices', () => {
  const { model, dist, params, next, recent } = fitGarch(returns);
  const state = updateGarch({ model, dist, params, next, recent }, 1);
  for (const result of [state, garchRisk(state, level)])
    expect(Object.keys(result).filter((key) => /warnings|notices/.test(key))).toEqual([]);
});

test('a filter drops what was said of the last forecast, by its code or else by its sentence', () => {
  const fit = fitGarch(returns);
  const notices = [{ code: 'IMPLAUSIBLE', about: [], message: 'In any words.' }];
  expect(filterGarch(returns, { ...fit, warnings: ['In any words.'], notices }).warnings).toEqual([]);
  const saved = { ...withoutNotices(fit), warnings: ['The forecast is unusable: so.', 'It lasts.'] };
  expect(filterGarch(returns, saved).notices).toEqual([{ code: 'OTHER', about: [], message: 'It lasts.' }]);
});

test("a DCC forecast repeats no margin's warning, with notices or without", () => {
  const fit = dcc();
  for (const state of [fit, withoutNotices(fit)]) expect(forecastDcc(state).warnings).toEqual(fit.warnings);
});
