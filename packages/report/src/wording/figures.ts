import { extent } from 'd3-array';
import { formatCell } from '../tables/table.js';

export const count = (value: number): string => formatCell(value, 0);
export const unitOf = (horizon: number): string => (horizon === 1 ? 'day' : 'period');
export const spanOf = (horizon: number): string => (horizon === 1 ? 'days' : `periods of ${horizon} days`);

export const percent = (value: number): string => formatCell(value, 2) + (Number.isFinite(value) ? '%' : '');

/** The least and the greatest value, such as "-0.12 to 0.40". */
export const rangeOf = (values: number[], decimals: number): string =>
  extent(values)
    .map((value = NaN) => formatCell(value, decimals))
    .join(' to ');

export const inMoney = (amount: number, currency?: string | null): string =>
  formatCell(amount, 'money') + (currency && Number.isFinite(amount) ? ` ${currency}` : '');
