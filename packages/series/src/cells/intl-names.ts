// Month names and the other words of a date in many languages, taken from the runtime's `Intl`.

const LOCALES =
  'en pl de fr es it pt pt-PT nl sv da nb fi is et lv lt cs sk sl hr bs sr sr-Latn mk bg ro hu el tr az ru uk be kk uz ' +
  'ka hy he ar ar-SY ar-DZ ar-MA hi bn th id ms fil ca gl sq af sw';

export interface Language {
  /** Each month's spellings, normalized by `keyOf`. */
  months: Set<string>[];
}

/** Reduces a word to lower-case letters without accents. Thai and Hindi marks are vowels, so they are kept. */
export const keyOf = (word: string): string =>
  word
    .toLowerCase()
    .normalize('NFKD')
    .replaceAll('ł', 'l')
    .replace(/[\u0300-\u036f]|[^\p{L}\p{M}]/gu, '');

function formatter(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(locale, { ...options, calendar: 'gregory', timeZone: 'UTC' });
}

function readLanguage(locale: string): Language {
  // Many languages inflect a month's name when it follows a day, so both forms are collected.
  const formats = (['long', 'short'] as const).flatMap((month) => [
    formatter(locale, { month }),
    formatter(locale, { month, day: 'numeric' }),
  ]);
  const spell = (month: number): string[] =>
    formats.flatMap((format) => {
      const date = Date.UTC(2001, month, 1);
      const name = format.formatToParts(date).find(({ type }) => type === 'month')?.value ?? '';
      // Hebrew attaches a prefix letter to the month's name, so the whole word is kept too.
      const word =
        format
          .format(date)
          .split(' ')
          .find((each) => each.includes(name)) ?? name;
      return /\d/.test(name) ? [] : [keyOf(name), keyOf(word)];
    });
  return { months: Array.from({ length: 12 }, (_, month) => new Set(spell(month))) };
}

function readOtherWords(locale: string): string[] {
  return (['long', 'short'] as const).flatMap((length) => {
    const format = formatter(locale, { weekday: length, day: 'numeric', month: length, year: 'numeric' });
    return [1, 2, 3, 4, 5, 6, 7]
      .flatMap((day) => format.formatToParts(Date.UTC(2001, 0, day)))
      .filter(({ type }) => type === 'weekday' || type === 'literal')
      .flatMap(({ value }) => value.split(/[ -]/).map(keyOf));
  });
}

// Each of these two caches takes tens of milliseconds to build, so neither is built until a date needs it.
let languages: Language[] | undefined;
let otherWords: Set<string> | undefined;

export function allLanguages(): Language[] {
  return (languages ??= Intl.DateTimeFormat.supportedLocalesOf(LOCALES.split(' ')).map(readLanguage));
}

/** Whether some language puts this word in a date beside the month: a weekday, or the likes of "de" and "г". */
export function isOtherDateWord(word: string): boolean {
  otherWords ??= new Set(
    Intl.DateTimeFormat.supportedLocalesOf(`${LOCALES} ja ko zh zh-TW`.split(' ')).flatMap(readOtherWords),
  );
  return otherWords.has(keyOf(word));
}
