// The library's messages name command-line flags. Here they must name, and appear beside, a control.
import type { RiskErrorCode } from '@tailrisk/core-stats';
import type { Problem } from './protocol.js';

const BY_CODE: Partial<Record<RiskErrorCode, string>> = {
  LEVEL_OUTSIDE_TAIL: 'tailSize',
  COLUMN_NOT_FOUND: 'column',
  AMBIGUOUS_COLUMN: 'column',
  AMBIGUOUS_DATE: 'dateOrder',
  AMBIGUOUS_NUMBER: 'decimal',
  DUPLICATE_DATE: 'duplicates',
  WRONG_INPUT_KIND: 'input',
};

const BY_WORDS: [RegExp, string][] = [
  [/--sheet/, 'sheet'],
  [/--skip-non-positive/, 'skipNonPositive'],
  [/(^|: )(from|to) (must|\()|--from and --to/, 'from'],
  [/^tailSize /, 'tailSize'],
  [/^window /, 'window'],
  [/^methods /, 'methods'],
  [/\bweights?\b/, 'weights'],
];

/** The id of the control that caused a problem, or that can settle it. */
export function controlFor({ code, message }: Problem): string {
  return (
    BY_WORDS.find(([pattern]) => pattern.test(message.replace(/"[^"]*"/g, '')))?.[1] ??
    (code && BY_CODE[code]) ??
    'files'
  );
}

const REWORDINGS: [RegExp, string][] = [
  [/ (Use|Say which with|Name the decimal mark:|Choose one with) --.*$/, ' Choose here.'],
  [/ choose with --duplicates.*$/, ' choose here.'],
  [/ with --column\.$/, ' here.'],
  [/ skip such rows with --missing .*$/, ' enter it as a missing value under “If the file is ambiguous”.'],
  [/ with --skip-non-positive, --from or --to\.$/, ' here, or with the dates.'],
  [/--input \S+?(?=\.?$)/, '“The values are”'],
  [/--(from|to|date-order)\b/g, '“$1”'],
  [/^tailSize /, 'The tail size '],
  [/^window /, 'The window '],
  [/^methods must.*/, 'Choose at least one method.'],
];

export function inWords({ message }: Problem): string {
  return REWORDINGS.reduce((text, [pattern, words]) => text.replace(pattern, words), message);
}
