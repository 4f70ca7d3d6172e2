import * as measures from '@tailrisk/risk-measures';
import { describe, expect, test } from 'vitest';
import { market, marketRanges } from '../../../tools/reference/inputs.js';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import {
  ALL_METHODS,
  fitForecaster,
  forecasterLaw,
  forecasterRisk,
  nextForecasts,
  rollingForecasts,
  updateForecaster,
} from '../src/index.js';
import saved from './saved/forecasters-1.json';

const viaJson = (state) => JSON.parse(JSON.stringify(state));
const pair = ({ valueAtRisk, expectedShortfall }) => [valueAtRisk, expectedShortfall];
const [returns, ranges] = [market, marketRanges].map((each) => each.slice(1900, 2260));
const start = (options, days = 300) =>
  fitForecaster(returns.slice(0, days), { window: 300, ranges: ranges.slice(0, days), ...options });

const BLEND = { name: 'mix', blend: ['historical', 'garch-t', 'egarch-evt-t'], weights: [1, 2, 1] };

describe.each([...ALL_METHODS, BLEND].map((method) => [method.name ?? method, method]))('%s', (_, method) => {
  test('fed day by day, through JSON or not, gives the rolling figures', () => {
    const [record] = rollingForecasts(returns, { methods: [method], window: 300, ranges, side: 'short' });
    let [kept, restored] = [start({ method }), start({ method })];
    for (let day = 300; day < returns.length; day++) {
      const expected = [record.valueAtRisk[day - 300], record.expectedShortfall[day - 300]];
      for (const state of [kept, restored])
        expect(pair(forecasterRisk(state, { side: 'short' }))).toEqual(expected);
      [kept, restored] = [kept, viaJson(restored)].map((state) =>
        updateForecaster(state, returns[day], { range: ranges[day] }),
      );
    }
    expect(restored).toEqual(kept);
  });

  test.each([1, 5])('has a law over %i days that agrees with its VaR and ES', (horizon) => {
    const [state, simulation] = [start({ method }), { horizon, paths: 4000 }];
    const law = forecasterLaw(state, simulation);
    for (const side of ['long', 'short']) {
      const risk = forecasterRisk(state, { level: 0.975, side, ...simulation });
      const [next] = nextForecasts(returns.slice(0, 300), {
        methods: [method],
        levels: [0.975],
        side,
        window: 300,
        ranges: ranges.slice(0, 300),
        ...simulation,
      });
      expectClose(pair(risk), pair(next), 1e-12);
      expectClose(
        [measures.valueAtRisk, measures.expectedShortfall].map((of) => of(law, { level: 0.975, side })),
        pair(risk),
        1e-10,
      );
      expectClose(
        side === 'long' ? law.cdf(-risk.valueAtRisk) : law.survival(risk.valueAtRisk),
        0.025,
        0,
        0.004,
      );
      expectClose(risk.volatility, Math.sqrt(law.variance), 0.1);
    }
  });
});

test.each([1, 10])(
  "every measure takes auto's law over %i days, and finds what it finds in a large sample of it",
  (horizon) => {
    const law = forecasterLaw(start(), { horizon, paths: 20_000 });
    const sample = law.sample(200_000);
    const level = 0.95;
    for (const measure of [
      (x) => measures.medianShortfall(x, { level }),
      (x) => measures.tailConditionalExpectation(x, { level }),
      (x) => measures.expectile(x, { level }),
      (x) => measures.distortionRisk(x, measures.wangDistortion(0.8)),
      (x) => measures.fischerRisk(x, { terms: [{ order: 2, weight: 1 }] }),
      (x) => measures.lowerPartialMoment(x, { order: 1 }),
      (x) => measures.moneyAtRisk(x, { level, value: 1, units: 'percent-log-returns' }).expectedShortfall,
    ])
      expectClose(measure(law), measure(sample), 0.02);
    const mean = sample.reduce((total, x) => total + x) / sample.length;
    expectClose(law.variance, sample.reduce((total, x) => total + (x - mean) ** 2, 0) / sample.length, 0.02);
    const [x, step] = [law.quantile(0.03), 0.02 * horizon];
    expectClose(law.pdf(x), (law.cdf(x + step) - law.cdf(x - step)) / (2 * step), 0.15);
  },
);

test('one year is enough, and the window then grows to its size and no further', () => {
  let state = start({ window: 280 }, 250);
  const options = { methods: ['auto'], ranges: ranges.slice(0, 250) };
  expect(pair(forecasterRisk(state))).toEqual(pair(nextForecasts(returns.slice(0, 250), options)[0]));
  for (let day = 250; day < returns.length; day++) {
    state = updateForecaster(state, returns[day], { range: ranges[day] });
    expect(forecasterRisk(state)).toEqual(forecasterRisk(start({ window: 280 }, day + 1)));
  }
  expect([state.days, state.returns.length, state.ranges.length]).toEqual([360, 280, 280]);
  expectRefusal(() => fitForecaster(returns.slice(0, 200)), 'TOO_FEW_OBSERVATIONS', /needs 240/);
});

test('an update leaves the old state as it was, so that two futures can be tried', () => {
  const state = updateForecaster(start({ method: 'garch-evt-t' }), 0.3);
  const [before, risk, law] = [viaJson(state), forecasterRisk(state), forecasterLaw(state)];
  const [fall, calm, again] = [-6, 0.1, -6].map((value) => forecasterRisk(updateForecaster(state, value)));
  expect([state, forecasterRisk(state), again]).toEqual([before, risk, fall]);
  expect(fall.valueAtRisk).toBeGreaterThan(calm.valueAtRisk);
  expectClose(-law.quantile(0.01), risk.valueAtRisk, 1e-10);
});

test("a sample's law is not changed by a later day", () => {
  const state = start({ method: 'filtered-historical' });
  const law = forecasterLaw(state);
  const before = law.quantile(0.01);
  updateForecaster(state, -9);
  expect(law.quantile(0.01)).toBe(before);
});

test('a range that cannot be one is set aside with a warning, and ranges may start late', () => {
  const state = updateForecaster(start({ ranges: undefined }), -2, { range: 0.02 });
  for (const each of [state, viaJson(state)])
    expect(forecasterRisk(each).warnings.join()).toMatch(/1 of the ranges/);
  expect(pair(forecasterRisk(state))).toEqual(
    pair(forecasterRisk(updateForecaster(start({ ranges: undefined }), -2))),
  );
});

test.each([
  ['a rounded return', (state) => (state.returns[7] = Number(state.returns[7].toFixed(10))), /checksum/],
  ['returns in another order', (state) => state.returns.reverse(), /checksum/],
  ['a lost return', (state) => state.returns.pop(), /returns are missing/],
  ['a null', (state) => (state.ranges[0] = null), /ranges are missing/],
  ['another method', (state) => (state.method = 'garch-normal'), /checksum/],
  ['a cut search', (state) => (state.searches[0] = state.searches[0].slice(0, -5)), /checksum/],
  ['a later format', (state) => (state.format = 2), /format 2/],
  ...Object.keys(start()).map((key) => [`no ${key}`, (state) => delete state[key], /state/]),
])('a state with %s is refused', (_, damage, words) => {
  const state = viaJson(updateForecaster(start({ method: 'garch-t' }), 1));
  damage(state);
  for (const use of [forecasterRisk, forecasterLaw, (each) => updateForecaster(each, 1)])
    expectRefusal(() => use(state), 'INVALID_ARGUMENT', words);
});

test('bad input is refused, and leaves the state usable', () => {
  const state = start();
  expectRefusal(() => updateForecaster(state, NaN), 'INVALID_ARGUMENT', /finite/);
  expectRefusal(() => forecasterRisk(JSON.stringify(state)), 'INVALID_ARGUMENT', /parsed/);
  expectRefusal(
    () => start({ method: { name: 'own', forecast: () => [] } }),
    'INVALID_ARGUMENT',
    /whole law/,
  );
  expect(forecasterRisk(state)).toEqual(forecasterRisk(start()));
});

test.each(saved.map((each) => [each.state.method, each]))(
  'a state of format 1 for %s still opens',
  (_, { state, valueAtRisk }) => {
    expectClose(forecasterRisk(updateForecaster(state, -1)).valueAtRisk, valueAtRisk, 1e-5);
  },
);

test('a model, a tail and a law can be named', () => {
  const risk = (method) => pair(nextForecasts(returns, { methods: [method] })[0]);
  expect(risk('egarch-evt-t')).toEqual(
    risk({ name: 'own', filter: { ar: 1, model: 'egarch', dist: 't' }, tail: 'evt' }),
  );
  expect(risk('garch-empirical-normal')).toEqual(risk('filtered-historical'));
  expect(risk('ewma-normal')).toEqual(risk('ewma'));
  expectRefusal(() => risk('egarch-evt-cauchy'), 'INVALID_ARGUMENT', /egarch-evt-cauchy/);
});

test('a state keeps its own days when it is first read long after, cloned, or held in a reactive store', () => {
  const days = market.slice(0, 1500);
  const states = [fitForecaster(days.slice(0, 250), { window: 250 })];
  for (const value of days.slice(250)) states.push(updateForecaster(states.at(-1), value));
  expect(structuredClone(states[7]).returns).toEqual(Array.from(days.slice(7, 257)));
  const reactive = (value) =>
    value && typeof value === 'object'
      ? new Proxy(value, { get: (target, key) => reactive(target[key]) })
      : value;
  expect(forecasterRisk(reactive(states[7]))).toEqual(forecasterRisk(structuredClone(states[7])));
});
