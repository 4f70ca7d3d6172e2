import { type Cell, unwrap } from './cell.js';

export type DecimalMark = '.' | ',';

/** A number's text, split into parts before it is known what its dots and commas mean. */
export interface NumberParts {
  sign: 1 | -1;
  /** Digits, dots, commas and an exponent. */
  digits: string;
  /** The decimal mark that this number proves; `either` if it has no decimals; `unclear` for one such as 1,234. */
  mark: DecimalMark | 'either' | 'unclear';
  /** A currency or a percent sign, or empty. */
  unit: string;
}

const CODES =
  'USD|EUR|PLN|GBP|GBX|CHF|JPY|CNY|CAD|AUD|NZD|HKD|SGD|INR|SEK|NOK|DKK|CZK|HUF|RON|TRY|BRL|MXN|ZAR|KRW';
const UNIT = `%|[A-Z]{0,2}\\p{Sc}|zł|zl|Kč|kr\\.?|Ft|Fr\\.|${CODES}`;
const DECORATED = /* @__PURE__ */ new RegExp(
  `^([-+(]?) ?(${UNIT})? ?([-+(]?)([.,]?\\d[\\d.,' ]*?)(e[-+]?\\d+)? ?(\\)?) ?(${UNIT})?([-)]?)$`,
  'iu',
);
const PLAIN = /^-?\d+(?:[.,]\d+)?$/;

/** Whether the digits are in groups of three, or in the Indian style of twos and a final three (12,34,567). */
function isGrouped(whole: string, separator: string): boolean {
  return /^[1-9]\d{0,2}(_\d{3})+$|^[1-9]\d?(_\d\d)+_\d{3}$/.test(whole.replaceAll(separator, '_'));
}

function markOfPlain(digits: string): NumberParts['mark'] {
  const at = Math.max(digits.indexOf('.'), digits.indexOf(','));
  if (at < 0) return 'either';
  const couldGroup = digits.length - at === 4 && at >= 1 && at <= 3 && !digits.startsWith('0');
  return couldGroup ? 'unclear' : (digits[at] as DecimalMark);
}

function markOf(body: string): NumberParts['mark'] | undefined {
  const separators = body.replace(/\d/g, '');
  if (/^[.,]?$/.test(separators)) return markOfPlain(body);
  const grouping = separators[0];
  const last = separators[separators.length - 1];
  if (last === grouping)
    return !isGrouped(body, grouping)
      ? undefined
      : grouping === '.'
        ? ','
        : grouping === ','
          ? '.'
          : 'either';
  return (last === '.' || last === ',') && isGrouped(body.slice(0, body.lastIndexOf(last)), grouping)
    ? last
    : undefined;
}

/** Undefined if the text is no number. */
export function splitNumber(text: string): NumberParts | undefined {
  if (text.length > 60) return undefined;
  if (PLAIN.test(text)) {
    const isNegative = text.startsWith('-');
    const digits = isNegative ? text.slice(1) : text;
    return { sign: isNegative ? -1 : 1, digits, mark: markOfPlain(digits), unit: '' };
  }
  const match = DECORATED.exec(
    unwrap(text)
      .normalize('NFKC')
      .replace(/[−–‒‐]/g, '-')
      .replace(/[’ʼ`]/g, "'"),
  );
  if (!match) return undefined;
  const [, outer, prefix = '', inner, body, exponent = '', closing, suffix = '', trailing] = match;
  const signs = outer + inner + closing + trailing;
  const mark = markOf(body);
  if (!mark || !['', '+', '-', '()'].includes(signs)) return undefined;
  return {
    sign: signs === '' || signs === '+' ? 1 : -1,
    digits: body.replace(/[' ]/g, '') + exponent,
    mark: exponent && mark === 'unclear' ? (body.includes('.') ? '.' : ',') : mark,
    unit: prefix + suffix,
  };
}

const POWERS_OF_TEN = /* @__PURE__ */ Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/**
 * A fast parser for the usual cell: digits and at most one point, in up to 15 characters. NaN for anything else.
 * The digits and the power of ten are both exact doubles, so the one division is correctly rounded.
 */
export function readShort(text: string): number {
  if (text.length > 15) return NaN;
  let [whole, point] = [0, -1];
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) whole = 10 * whole + digit;
    else if (digit === -2 && point < 0) point = i;
    else return NaN;
  }
  return point < 0 ? whole : whole / POWERS_OF_TEN[text.length - 1 - point];
}

export function toNumber({ sign, digits }: NumberParts, decimal: DecimalMark): number {
  if (decimal === '.')
    return sign * (readShort(digits) || Number(digits.includes(',') ? digits.replaceAll(',', '') : digits));
  return sign * Number((digits.includes('.') ? digits.replaceAll('.', '') : digits).replace(',', '.'));
}

export function isNumber(cell: Cell | undefined): boolean {
  return typeof cell === 'number' || (cell !== undefined && splitNumber(cell) !== undefined);
}

export function parseOrNaN(cell: Cell, decimal: DecimalMark): number {
  if (typeof cell === 'number') return cell;
  const short = decimal === '.' && readShort(cell);
  if (short) return short;
  const parts = splitNumber(cell);
  if (!parts) return NaN;
  return toNumber(parts, parts.mark === '.' || parts.mark === ',' ? parts.mark : decimal);
}
