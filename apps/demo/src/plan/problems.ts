// Rewords the library's errors, which name options, so that each names a control and appears beside it.
import type { RemedySetting } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import type { Problem } from '../worker/protocol.js';
import type { FileEntry } from '../workspace/workspace.js';
import { CHOICES, type Choices, labelIn, LABELS, READING_LABELS, TARGET_LABELS } from './labels.js';
import type { Message } from './messages.js';

/** The field of the messages that list what a book lacks. */
export const LACKS = 'lacks';

const CONTROLS: Partial<Record<string, string>> = {
  ...READING_LABELS,
  ...LABELS,
  levels: LABELS.level,
  ...TARGET_LABELS,
};
const VALUES: Partial<Record<string, Choices>> = CHOICES;

const asRole = (role: string): string =>
  `a file in which you set “${READING_LABELS.role}” to “${labelIn(CHOICES.role, role)}”`;

/** The options that no single control sets. */
const PHRASES: Partial<Record<string, string>> = {
  book: 'a file that has the columns name and quantity',
  map: "the book's table",
  curves: asRole('curve'),
  zeroCurves: '',
  volatilities: asRole('volatility'),
};

export const fieldOfFile = ({ id }: FileEntry, option = 'file'): string =>
  `${option}-${id.replace(/\W/g, '_')}`;

function wordSettings(settings: readonly RemedySetting[]): string {
  const phrases = [...new Set(settings.map(({ option }) => option))].flatMap((option) => {
    const label = CONTROLS[option];
    if (option in PHRASES || !label) return PHRASES[option] || [];
    const values = settings.flatMap(({ option: own, value }) =>
      own === option && option !== 'others' && (typeof value === 'string' || typeof value === 'number')
        ? `“${labelIn(VALUES[option] ?? [], value === 'prices' ? '' : String(value)) ?? value}”`
        : [],
    );
    return `“${label}”${values.length > 0 ? ` set to ${values.join(' or ')}` : ''}`;
  });
  return phrases.join(' or ');
}

/** An option such as `limits[0].limit` belongs to the control of its first word. */
const rootOf = (option: string): string => option.replace(/[.[].*/, '');

function wordOption(option: string): string {
  const label = CONTROLS[rootOf(option)];
  if (label) return `“${label}”`;
  if (/^(series|returns)/.test(option)) return 'The data';
  return `The ${rootOf(option).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}`;
}

/** Advice about an option that this page lacks is left out. */
function wordRemedy({ remedy }: Problem): string {
  if (!remedy?.settings) return remedy?.advice ?? '';
  const choices = wordSettings(remedy.settings);
  return choices && `${remedy.advice} ${choices}.`;
}

export const inWords = (problem: Problem): string =>
  [problem.option && wordOption(problem.option), problem.problem, wordRemedy(problem)]
    .filter(Boolean)
    .join(' ');

/** The option that caused the problem, and then those that can settle it. */
const optionsOf = ({ option, remedy }: Problem): string[] => [
  ...(option ? [rootOf(option).replace(/^levels$/, 'level')] : []),
  ...(remedy?.settings ?? []).map((setting) => setting.option),
];

export function aboutFile(entry: FileEntry, problem: Problem): Message {
  const option = optionsOf(problem).find(
    (each) => each in READING_LABELS || each === 'from' || each === 'to',
  );
  return {
    field: option === 'from' || option === 'to' ? option : fieldOfFile(entry, option),
    text: `${entry.name}: ${inWords(problem)}`,
  };
}

/** One error names all that a book lacks. Each thing gets a line, and so does the remedy. */
const listLacks = (problem: Problem): Message[] =>
  [...(problem.problems ?? [problem.problem]), wordRemedy(problem)].map((text) => ({ field: LACKS, text }));

/**
 * Chooses the field beside which a problem is shown. If a control of one file can settle the problem, that control is
 * chosen. `fallback` is the field for a problem that names no control.
 */
export function aboutAnalysis(
  problem: Problem,
  fallback: string,
  files: { entry: FileEntry; series: { name: string }[] }[] = [],
): Message[] {
  const options = optionsOf(problem);
  // The library writes every name with `quote`. A miss only changes where the message is shown.
  const mentions = (name: string): boolean => problem.problem.includes(quote(name));
  const target = files.find(({ entry }) => options[0] in TARGET_LABELS && mentions(entry.target))?.entry;
  if (target && problem.option)
    return [{ field: fieldOfFile(target, 'target'), text: `${target.name}: ${inWords(problem)}` }];
  if (!problem.option && ['skipMissing', 'curves', 'volatilities'].some((each) => options.includes(each)))
    return listLacks(problem);
  const named = files.filter(({ series }) => files.length === 1 || series.some(({ name }) => mentions(name)));
  if (named.length === 1 && options.some((each) => each in READING_LABELS))
    return [aboutFile(named[0].entry, problem)];
  const where =
    files.length > 1 && named.length > 0 ? ` See ${named.map(({ entry }) => entry.name).join(' and ')}.` : '';
  return [{ field: options.find((each) => each in LABELS) ?? fallback, text: inWords(problem) + where }];
}
