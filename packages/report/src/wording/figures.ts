import { formatCell } from '../tables/table.js';

export const count = (value: number): string => formatCell(value, 0);
export const unitOf = (horizon: number): string => (horizon === 1 ? 'day' : 'period');
export const spanOf = (horizon: number): string => (horizon === 1 ? 'days' : `periods of ${horizon} days`);

export const percent = (value: number): string => formatCell(value, 2) + (Number.isFinite(value) ? '%' : '');

export const inMoney = (amount: number, currency?: string | null): string =>
  formatCell(amount, 'money') + (currency && Number.isFinite(amount) ? ` ${currency}` : '');
