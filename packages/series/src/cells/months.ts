import { allLanguages, keyOf, type Language } from './intl-names.js';

/**
 * Month names in English, Polish (nominative and genitive), German, French and Spanish, including spellings that
 * spreadsheets use and `Intl` lacks.
 */
const NAMES = [
  'january styczen stycznia januar janner janvier enero',
  'february luty lutego februar fevrier febrero',
  'march marzec marca marz maerz mrz mars marzo',
  'april kwiecien kwietnia avril abril',
  'may maj maja mai mayo',
  'june czerwiec czerwca juni juin junio',
  'july lipiec lipca juli juillet julio',
  'august sierpien sierpnia aout agosto',
  'september wrzesien wrzesnia septembre septiembre setiembre',
  'october pazdziernik pazdziernika oktober octobre octubre',
  'november listopad listopada novembre noviembre',
  'december grudzien grudnia dezember decembre diciembre',
];

let usual: Language | undefined;
const usualLanguages = (): Language =>
  (usual ??= { months: NAMES.map((names) => new Set(names.split(' '))) });

/** The month (from 1) that a name, or three or more of its first letters, stands for; otherwise 0. */
function monthIn({ months }: Language, key: string): number {
  const exact = months.findIndex((names) => names.has(key));
  if (exact >= 0 || key.length < 3) return exact + 1;
  const matches = months.flatMap((names, i) =>
    [...names].some((name) => name.startsWith(key)) ? i + 1 : [],
  );
  return matches.length === 1 ? matches[0] : 0;
}

const known = new Map<string, number>();

/** A month (from 1) that the word names in some language; otherwise 0. Languages can differ: see `readMonths`. */
export function monthOf(word: string): number {
  let month = known.get(word);
  if (month === undefined) {
    const key = keyOf(word);
    month = monthIn(usualLanguages(), key);
    if (!month && key.length > 1)
      month = allLanguages().reduce((found, each) => found || monthIn(each, key), 0);
    if (known.size < 1000) known.set(word, month);
  }
  return month;
}

/**
 * Every way to read all of a column's month names in a single language. For example, "listopada" is November
 * beside the Polish "marca", and October beside the Croatian "ožujka". If no language has all the names, each is
 * read on its own.
 */
export function readMonths(words: string[]): number[][] {
  const readIn = (language: Language): number[] => words.map((word) => monthIn(language, keyOf(word)));
  const inUsual = readIn(usualLanguages());
  if (inUsual.every(Boolean)) return [inUsual];
  const readings = allLanguages()
    .map(readIn)
    .filter((months) => months.every(Boolean));
  const distinct = [...new Map(readings.map((months) => [months.join(), months])).values()];
  return distinct.length > 0 ? distinct : [words.map(monthOf)];
}
