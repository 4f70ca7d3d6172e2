// A cell's format says what its number means. read-excel-file recognizes no percentages and only some dates.
import { timeOfSerial } from '../cells/numeric-date.js';
import { formatTime } from '../time.js';
import { attributeOf, contentOf, findTags } from './xml.js';

/** Writes a number as a CSV export would. Returns undefined if the value should stay a number. */
export type Format = (value: number) => string | undefined;

const BUILT_IN_DATE = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/;
const BUILT_IN_PERCENT = /^(9|10|67|68)$/;
/**
 * The parts of a format code to ignore: quoted and escaped text, padding, colours and locales.
 * [h] is kept, because it means elapsed time.
 */
const LITERALS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard/gi;
const DAYS_TO_1904 = 1462;
const SERIAL_OF_10000 = 2_958_466;

export function writeSerial(serial: number, is1904: boolean): string | undefined {
  if (!(Math.abs(serial) < SERIAL_OF_10000)) return undefined;
  // A serial number below 1 is a time of day with no date, so it is not shifted.
  return formatTime(timeOfSerial(is1904 && serial >= 1 ? serial + DAYS_TO_1904 : serial));
}

/** Three decimals are padded to four, so that the point in 2.177 is not taken for a thousands separator. */
const writePercent = (percent: number): string =>
  `${String(Number(percent.toPrecision(15))).replace(/\.\d{3}$/, '$&0')}%`;

function toFormat(id: string, code: string | undefined, is1904: boolean): Format | undefined {
  const symbols = code?.replace(LITERALS, '');
  if (symbols?.includes('%') ?? BUILT_IN_PERCENT.test(id)) return (value) => writePercent(100 * value);
  // A quoted or escaped % sign is only displayed, and does not multiply the value by 100.
  if (code && /" ?%"|\\%/.test(code)) return writePercent;
  const isDate =
    symbols === undefined
      ? BUILT_IN_DATE.test(id)
      : /[ymdhs]/i.test(symbols) && !/[0#?]/.test(symbols.replace(/s\]?[.,]0+/gi, ''));
  return isDate ? (value) => writeSerial(value, is1904) : undefined;
}

/** The format of each cell style, indexed by the style's number. */
export function readFormats(styles: string, is1904: boolean): (Format | undefined)[] {
  const codes = new Map(
    findTags(contentOf(styles, 'numFmts'), 'numFmt').map((tag) => [
      attributeOf(tag, 'numFmtId'),
      attributeOf(tag, 'formatCode')?.replace(/&(quot|#34|#x22);/g, '"'),
    ]),
  );
  const parents = findTags(contentOf(styles, 'cellStyleXfs'), 'xf');
  return findTags(contentOf(styles, 'cellXfs'), 'xf').map((tag) => {
    const parent = parents.at(Number(attributeOf(tag, 'xfId'))) ?? '';
    const id = attributeOf(tag, 'numFmtId') ?? attributeOf(parent, 'numFmtId') ?? '0';
    return toFormat(id, codes.get(id), is1904);
  });
}
