import type { Adjustment, Series } from '../types.js';

/** Names a split, such as 7:1, 3:2 or 1:20, given the factor by which earlier prices are multiplied. */
export function nameSplit(factor: number): string {
  const old = [1, 2, 3, 4, 5, 10, 20].find(
    (each) => Math.abs(each / factor - Math.round(each / factor)) < 1e-9,
  );
  if (old !== undefined) return `${Math.round(old / factor)}:${old}`;
  return factor > 1 ? `1:${Number(factor.toPrecision(6))}` : `${Number((1 / factor).toPrecision(6))}:1`;
}

export function nameAdjustment({ date, row, kind, factor, rows = 1 }: Adjustment): string {
  const what = {
    split: `a ${nameSplit(factor).replace(':', '-for-')} ${factor > 1 ? 'reverse ' : ''}split`,
    dividend: 'a dividend',
    unit: `a change of unit by ${Math.round(Math.max(factor, 1 / factor))}`,
    misprint: 'a misprint',
    inversion: rows > 1 ? `${rows} inverted quotes` : 'an inverted quote',
  }[kind];
  return `${what} ${rows > 1 ? 'from' : 'on'} ${date ?? `row ${row + 1}`}`;
}

/** The series with every suspected fault mended, as if all of them were real faults. */
export const mendSuspects = <Each extends Series>(series: Each): Each =>
  series.suspects ? { ...adjust(series, series.suspects), suspects: undefined } : series;

/** A copy of the series with the adjustments applied to its values, and to its opens, highs and lows. */
export function adjust<Each extends Series>(series: Each, adjustments: readonly Adjustment[]): Each {
  if (adjustments.length === 0) return series;
  const { length } = series.values;
  const [steps, own, isInverted] = [
    new Float64Array(length).fill(1),
    new Float64Array(length).fill(1),
    new Uint8Array(length),
  ];
  for (const { kind, factor, row, rows = 1 } of adjustments) {
    if (kind === 'inversion') isInverted.fill(1, row, row + rows);
    else if (kind === 'misprint') own.fill(factor, row, row + rows);
    else steps[row - 1] *= factor;
  }
  for (let i = length - 2; i >= 0; i--) steps[i] *= steps[i + 1];
  // The inverse of a high is a low.
  const mend = (prices: Float64Array, opposites = prices): Float64Array =>
    prices.map((price, i) => (isInverted[i] ? 1 / opposites[i] : price) * own[i] * steps[i]);
  const { ranges } = series;
  return {
    ...series,
    values: mend(series.values),
    ...(ranges && {
      ranges: {
        open: ranges.open && mend(ranges.open),
        high: mend(ranges.high, ranges.low),
        low: mend(ranges.low, ranges.high),
      },
    }),
  };
}
