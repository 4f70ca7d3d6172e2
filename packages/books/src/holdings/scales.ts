// Interprets each line's ratio of value to quantity × price: a unit, a contract size, an exchange rate or a fault.
import { quote } from '@tailrisk/core-stats/checks';
import { parseCurrency } from '@tailrisk/instruments';
import { isUsualRate } from '@tailrisk/instruments/internal';
import { lineError } from '@tailrisk/series/internal';
import { greatest, groups, median } from 'd3-array';
import { numberAt } from './profile.js';
import { isProduct, RATE_TOLERANCE } from './relations.js';
import type { Entry, Sheet } from './sheet.js';
import { textAt } from './tables.js';

/** The currencies whose shares are usually priced in hundredths. */
const MINOR_CODES: Partial<Record<string, string>> = { GBP: 'GBX', ZAR: 'ZAc', ILS: 'ILA' };
const LEAST_TOLERANCE = 0.005;

const productOf = ({ position: { quantity = NaN, price = NaN } }: Entry): number => quantity * price;
const ratioOf = (entry: Entry): number => Math.abs((entry.position.value ?? NaN) / productOf(entry));
const codeOf = ({ position }: Entry): string => parseCurrency(position.currency ?? '')?.code ?? '';
const hasMark = (text: string): boolean => /[.,]\d{1,2}\D*$/.test(text);

/**
 * Whether a figure lacks the decimal mark that the other lines have.
 * Losing the mark also makes a figure a hundred times too large, which must not be taken for a scale.
 */
function mayHaveLostMark({ row }: Entry, entries: Entry[], { columns, grid }: Sheet): boolean {
  const others = entries.slice(0, 50).filter((each) => each.row !== row);
  return (
    grid.delimiter !== undefined &&
    others.length > 1 &&
    [columns.quantity, columns.price, columns.value].some(
      (column) => !hasMark(textAt(row, column)) && others.every((each) => hasMark(textAt(each.row, column))),
    )
  );
}

function applyScale({ row, position }: Entry, scale: number, { findings }: Sheet): void {
  const subject = `${quote(position.name)} on line ${row.line}`;
  const { code = '', unit = 1 } = parseCurrency(position.currency ?? '') ?? {};
  const minor = MINOR_CODES[code];
  if (scale < 1 && minor) {
    position.valueCurrency ??= code;
    if (unit === 1) position.currency = minor;
  } else if (scale < 1) {
    position.type = 'bond';
    findings.warn(
      'By their values, these are priced per 100, and are taken for bonds',
      subject,
      'ASSUMED_TERMS',
    );
  } else {
    position.quantity = scale * (position.quantity ?? NaN);
    position.lotSize = scale * (position.lotSize ?? 1);
    findings.warn(
      'By their values, these are contracts for 100, and are priced by their own series',
      subject,
      'ASSUMED_TERMS',
    );
  }
}

function refuseLine({ row, position }: Entry): never {
  const { name, quantity, price, value } = position;
  throw lineError(
    'INVALID_NUMBER',
    row.line,
    `${quote(name)} has a quantity of ${quantity} at ${price}, and a value of ${value}. On the other lines, the value is the quantity times the price.`,
    "Correct the figure, or give the line's currency, type or multiplier.",
  );
}

/**
 * Settles the unit of each share's price and the currency of its value. Refuses a line on which value = quantity
 * × price fails while it holds on the others. Other instruments are checked when they are priced.
 */
export function settleScales(all: Entry[], sheet: Sheet): void {
  const { columns, decimal } = sheet;
  const entries = all.filter(
    (entry) => entry.position.type === undefined && ratioOf(entry) > 0 && ratioOf(entry) < Infinity,
  );
  const fits = (entry: Entry, ratio: number, tolerance = LEAST_TOLERANCE): boolean =>
    isProduct(productOf(entry) * ratio, entry.position.price ?? NaN, entry.position.value ?? NaN, tolerance);
  const byCurrency = groups(entries, codeOf);
  // A line with a price and no quantity is held by its value.
  // It is refused if no other line in the same currency shows which currency that value is in.
  const lost = all.find(
    (entry) =>
      entry.position.type === undefined &&
      entry.position.quantity === undefined &&
      entry.position.price &&
      entry.position.valueCurrency === undefined &&
      entries.length > 0 &&
      !byCurrency.some(([code, own]) => code === codeOf(entry) && own.some((each) => fits(each, 1))),
  );
  if (lost)
    throw lineError(
      'MALFORMED_ROW',
      lost.row.line,
      `${quote(lost.position.name)} has a price and no quantity.`,
      'Give its quantity.',
    );
  // Lines priced in the currency of the values have a ratio of 1.
  // In any other currency, the ratio is the exchange rate.
  const home = greatest(byCurrency, ([, own]) => own.filter((entry) => fits(entry, 1)).length / own.length);
  const homeCode = home?.[1].some((entry) => fits(entry, 1)) ? home[0] : undefined;
  const isLocal = byCurrency.filter(([, own]) => own.some((entry) => fits(entry, 1))).length > 1;
  const [broken, inexact]: Entry[][] = [[], []];
  const isExact = (entry: Entry): boolean =>
    fits(entry, 1, Number.isInteger(entry.position.quantity) ? 2e-4 : LEAST_TOLERANCE);
  for (const [code, own] of byCurrency) {
    const usual = median(own, ratioOf) ?? NaN;
    const stated = parseCurrency(own[0].position.valueCurrency ?? '')?.code ?? own[0].position.valueCurrency;
    const mayBeConverted =
      stated === undefined
        ? !isLocal && code !== homeCode && (byCurrency.length > 1 || own.length > 1)
        : stated !== code;
    const isPence = code in MINOR_CODES && Math.abs(usual - 0.01) < 0.0005;
    // Prices in pence may have values in a foreign currency too.
    const isRate = [1, ...(code in MINOR_CODES ? [100] : [])].some(
      (times) => isUsualRate(code, stated ?? homeCode ?? '', times * usual) !== false,
    );
    const isConverted = mayBeConverted && isRate && !isPence && !own.some((entry) => fits(entry, 1));
    // If most lines are a little off, the values were computed from other prices than those shown, so allow more.
    const tolerance = Math.max(
      LEAST_TOLERANCE,
      5 * (median(own, (entry) => Math.abs(ratioOf(entry) / usual - 1)) ?? 0) * Number(own.length > 2),
    );
    for (const entry of own) {
      if (fits(entry, 1, Math.min(tolerance, 0.1))) {
        if (!isExact(entry)) inexact.push(entry);
        continue;
      }
      const rate = numberAt(entry.row, columns.rate, decimal);
      const isByRate = rate !== 1 && [rate, 1 / rate].some((each) => fits(entry, each, RATE_TOLERANCE));
      const scale = [0.01, 100].find((each) => fits(entry, each));
      if (isByRate || (isConverted && (own.length < 3 || fits(entry, usual, tolerance)))) {
        if (code !== '' || isByRate) entry.position.valueCurrency ??= homeCode || 'base';
      } else if (scale !== undefined && !isConverted && !mayHaveLostMark(entry, entries, sheet))
        applyScale(entry, scale, sheet);
      else broken.push(entry);
    }
  }
  // If the values of foreign shares are converted, the values of lines without a quantity are taken to be too.
  const converted = isLocal
    ? undefined
    : entries.find(
        (entry) =>
          entry.position.valueCurrency &&
          entry.position.valueCurrency !== codeOf(entry) &&
          !(codeOf(entry) in MINOR_CODES && ratioOf(entry) < 0.02),
      );
  for (const { position } of converted ? all : [])
    if (position.quantity === undefined) position.valueCurrency ??= converted?.position.valueCurrency;
  if (broken.length > 0 && entries.length - broken.length >= 2 * broken.length) refuseLine(broken[0]);
  for (const { row } of entries.length >= 3 * inexact.length ? inexact : [])
    sheet.findings.warn(
      'A value is a little off its quantity times its price, where the others are exact',
      `line ${row.line}`,
      'BOOK_DISAGREES',
    );
}
