import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { parseTenor, toCurveHistory } from '../src/internal.js';

test.each([
  ['3m', 0.25],
  ['1.5 Month', 0.125],
  ['10 Yr', 10],
  ['DGS3MO', 0.25],
  ['DGS10', 10],
  ['RIFLGFCM06_N.B', 0.5],
  ['BC_30YEAR', 30],
  ['YC.B.U2.EUR.4F.G_N_A.SV_C_YM.SR_1Y6M', 1.5],
  ['Yield curve spot rate, 5-year maturity - Government bond (YC.B.U2.EUR.4F.G_N_A.SV_C_YM.SR_5Y)', 5],
  ['Yield curve spot rate, 1-year 3-month maturity', 1.25],
  ['close', undefined],
])('%s is a tenor of %s years', (heading, years) => {
  expect(parseTenor(heading)).toBe(years);
});

const DAY = 864e5;
/** A day without a value has no quote. */
const column = (name, values) => ({
  name,
  input: 'levels',
  times: Float64Array.from(values.flatMap((value, t) => (value === null ? [] : 10 * t * DAY))),
  values: Float64Array.from(values.filter((value) => value !== null)),
});
const curveOf = (columns, day = 99) => toCurveHistory('USD', 'par', columns, 10 * day * DAY);

test('a tenor that comes and goes moves as its neighbours did, and keeps its own quotes', () => {
  const { terms, factors } = curveOf([
    column('1y', [1, 2, 2, 2, 2, 3]),
    column('2y', [null, 5, null, null, 9, 9]),
    column('5y', [1, 6, 10, 6, 10, 7]),
    column('30y', [4, 4, null, null, null, null]),
  ]);
  expect(terms.tenors).toEqual([1, 2, 5]);
  expectClose(factors[1].path, [0.03, 0.05, 0.07, 0.07, 0.09, 0.09]);
});

test('a curve is taken as of a day, with the tenors of that day', () => {
  const { terms, factors } = curveOf([column('1y', [-0.5, -0.4, 1]), column('2y', [null, null, 2])], 1);
  expect([terms.tenors, [...factors[0].path]]).toEqual([[1], [-0.005, -0.004]]);
});

test('of very many tenors the usual ones are kept, and that is said', () => {
  const columns = Array.from({ length: 358 }, (_, i) => column(`${i + 3}m`, [2, 3]));
  const { terms, notices } = toCurveHistory('EUR', 'zero', columns, Infinity);
  expect([terms.tenors.length, notices[0].message]).toEqual([
    14,
    expect.stringContaining('14 of its 358 tenors'),
  ]);
});

test.each([
  [[column('rate', [1, 2])], 99, 'COLUMN_NOT_FOUND', /name no tenor: "rate"/],
  [[column('1y', [1, 2]), column('12m', [1, 2])], 99, 'AMBIGUOUS_COLUMN', /1y twice/],
  [[column('1y', [350, 360])], 99, 'INVALID_NUMBER', /must be in percent/],
  [[column('1y', [null, 2])], 0, 'NO_DATA', /starts on 1970-01-11/],
])('a faulty curve is refused: %#', (columns, day, code, pattern) => {
  expectRefusal(() => curveOf(columns, day), code, pattern);
});
