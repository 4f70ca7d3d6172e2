// Numbers as people type them. What could mean two numbers is refused.

/** An `amount` is money or a quantity, where 1,500 is usual and 1.500 is not. In a `decimal` it is the other way round. */
export type NumberKind = 'amount' | 'decimal';

const POWERS: Partial<Record<string, number>> = { k: 3, m: 6, mn: 6, bn: 9 };

/** Thousands in groups of three, and then perhaps a fraction after another mark. */
const GROUPED = /^([1-9]\d{0,2}([,.' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
const PLAIN = /^(\d+[.,]?\d*|[.,]\d+)$/;

/** The number, or a sentence that says what is wrong with the text. */
export function parseNumber(text: string, kind: NumberKind): number | string {
  const tidy = text.trim().replace(/\s+/g, ' ').replace('−', '-').replaceAll('’', "'");
  const [, sign = '', digits = '', suffix = ''] =
    /^([+-]?) ?([\d.,' ]+?) ?(k|mn?|bn|e[+-]?\d+)?$/i.exec(tidy) ?? [];
  const power = POWERS[suffix.toLowerCase()];
  const toNumber = (plain: string): number => Number(sign + plain + (power ? `e${power}` : suffix));
  const [, whole, , fraction = '0'] = (GROUPED.exec(digits) ?? []) as (string | undefined)[];
  const isTwofold = /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits);
  // People seldom end a decimal with a zero, so 4.000 may well mean four thousand.
  if (isTwofold && (kind === 'amount' ? digits.includes('.') : /,|0$/.test(digits)))
    return `“${text}” could be two numbers. Write ${sign}${digits.replace(/\D/, '')}${suffix} or ${sign}${digits.replace(/\D/, '.')}0${suffix}.`;
  const value =
    whole !== undefined && !(isTwofold && kind === 'decimal')
      ? toNumber(`${whole.replace(/\D/g, '')}.${fraction}`)
      : PLAIN.test(digits)
        ? toNumber(digits.replace(',', '.'))
        : NaN;
  return Number.isFinite(value) ? value : `“${text}” is not a number.`;
}
