import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal, seeded } from '../../../tools/testing/expect.js';
import { evaluate } from '../src/engine/evaluate.js';
import { impliedVolatility, optionGreeks, optionValue, optionValues } from '../src/index.js';
import quantlib from './reference/quantlib.json';

const between = (min, max) =>
  fc.integer({ min: 0, max: 1e4 }).map((step) => min + ((max - min) * step) / 1e4);
const options = fc.record({
  type: fc.constantFrom('call', 'put'),
  spot: between(50, 150),
  strike: fc.constant(100),
  years: between(0.003, 3),
  volatility: between(0.03, 1),
  rate: between(-0.01, 0.1),
  payout: between(-0.01, 0.1),
});

/** As a book's scenarios value it. */
function onLattice({ type, spot, strike, years, volatility, rate, payout }) {
  const curve = { name: 'X', kind: 'zero', tenors: [1] };
  const own = { sign: type === 'call' ? 1 : -1, strike, isAmerican: true, volatility, amount: 1 };
  const leg = { kind: 'options', spot: { factor: 'price:S' }, years, curve, payout, options: [own] };
  return evaluate([[leg]], {
    count: 1,
    isQuick: true,
    levelsOf: (id) => (id === 'price:S' ? spot : rate),
  })[0][0];
}

test("European values and Greeks are QuantLib's", () => {
  for (const [option, figures] of quantlib.european) {
    const greeks = optionGreeks(option);
    expectClose(
      Object.keys(figures).map((name) => greeks[name]),
      Object.values(figures),
      1e-10,
      1e-12,
      JSON.stringify(option),
    );
  }
});

test.each([
  ['solved', optionValue],
  ['read from the lattice', onLattice],
])("American values, %s, are QuantLib's to 1e-4 of the spot", (_, value) => {
  expectClose(
    quantlib.american.map(([option]) => value(option)),
    quantlib.american.map(([, figures]) => figures.value),
    0,
    1e-4 * 100,
  );
});

test("American deltas and gammas are QuantLib's, away from the exercise boundary where gamma jumps", () => {
  const isHeld = ([{ type, spot, strike, volatility, years }, { value }]) =>
    value - (type === 'call' ? spot - strike : strike - spot) > 0.02 * spot * volatility * Math.sqrt(years);
  for (const [option, { delta, gamma }] of quantlib.american.filter(isHeld).slice(0, 60)) {
    const greeks = optionGreeks(option);
    const deviation = option.volatility * Math.sqrt(option.years);
    expectClose(greeks.delta, delta, 0, 2e-3, JSON.stringify(option));
    expectClose(greeks.gamma, gamma, 0.02, 1e-4 / deviation, JSON.stringify(option));
  }
});

test('the lattice agrees with a solution of its own, and neither is below the European value or the payoff', () => {
  fc.assert(
    fc.property(options, (option) => {
      const [solved, read] = [optionValue({ ...option, style: 'american' }), onLattice(option)];
      expectClose(read, solved, 0, 1e-4 * option.spot);
      const payoff = (option.type === 'call' ? 1 : -1) * (option.spot - option.strike);
      expect(Math.min(solved, read)).toBeGreaterThanOrEqual(Math.max(payoff, optionValue(option)) - 1e-11);
    }),
    seeded(800),
  );
});

test('a call less a put is the forward', () => {
  fc.assert(
    fc.property(options, (option) => {
      const { spot, strike, years, rate, payout } = option;
      const gap = optionValue({ ...option, type: 'call' }) - optionValue({ ...option, type: 'put' });
      expectClose(gap, spot * Math.exp(-payout * years) - strike * Math.exp(-rate * years), 0, 1e-12);
    }),
    seeded(),
  );
});

test.each(['european', 'american'])('the implied volatility of a %s option gives its price back', (style) => {
  fc.assert(
    fc.property(options, ({ volatility, ...terms }) => {
      const option = { ...terms, style };
      const price = optionValue({ ...option, volatility });
      fc.pre(price > optionValue({ ...option, volatility: 0 }) + 0.02);
      expectClose(impliedVolatility(option, price), volatility, style === 'european' ? 1e-10 : 1e-6);
    }),
    seeded(),
  );
});

test('a block of any length holds what each option is worth alone', () => {
  const many = fc.sample(options, { seed: 3, numRuns: 2051 });
  const column = (name) => many.map((option) => option[name]);
  const arrays = Object.fromEntries(
    ['spot', 'strike', 'years', 'volatility', 'rate', 'payout'].map((name) => [name, column(name)]),
  );
  expectClose(
    optionValues({ type: 'put', ...arrays }),
    many.map((option) => optionValue({ ...option, type: 'put' })),
    1e-11,
    1e-13,
  );
  const out = new Float64Array(many.length);
  expect(optionValues({ type: 'put', ...arrays }, out)).toBe(out);
  expect(optionValues({ type: 'put', ...many[0], spot: [] })).toHaveLength(0);
});

test.each([
  [{ years: 0 }, 10],
  [{ years: 0, spot: 100 }, 0],
  [{ volatility: 0 }, 100 * Math.exp(-0.05) - 90],
  [{ volatility: 0, style: 'american' }, 10],
  [{ spot: 1e-9 }, 100 * Math.exp(-0.05) - 1e-9],
  [{ spot: 1e9 }, 0],
])('at the edge %o a put is worth %d', (edge, value) => {
  const put = { type: 'put', spot: 90, strike: 100, years: 1, volatility: 0.2, rate: 0.05 };
  expectClose(optionValue({ ...put, ...edge }), value, 1e-13, 1e-10);
});

const call = { type: 'call', spot: 100, strike: 90, years: 1 };

test.each([
  [() => optionValue({ ...call, volatility: 20 }), 'INVALID_ARGUMENT', /volatility must be a fraction/],
  [() => optionValue({ ...call, volatility: 0.2, rate: 5 }), 'INVALID_ARGUMENT', /rate must be a fraction/],
  [
    () => optionValues({ ...call, volatility: Float64Array.of(0.2, NaN) }),
    'INVALID_ARGUMENT',
    /volatility\[1\]/,
  ],
  [() => optionValues({ ...call, spot: [1], volatility: [0.2, 0.3] }), 'LENGTH_MISMATCH', /spot/],
  [() => optionValue({ ...call, volatility: [0.2] }), 'INVALID_ARGUMENT', /optionValues/],
  [() => impliedVolatility(call, 10), 'INVALID_PRICE', /no implied volatility: it must be above 10/],
  [() => impliedVolatility(call, 101), 'INVALID_PRICE', /must be below/],
])('bad input %# is refused', (job, code, pattern) => {
  expectRefusal(job, code, pattern);
});
