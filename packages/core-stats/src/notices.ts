/** What a warning is about. docs/warnings.md explains each code. */
export type NoticeCode =
  // A file, as it was read.
  | 'OTHER'
  // A sample, or a fit to it.
  | 'ON_BOUND'
  // A forecast, or its record.
  | 'IMPLAUSIBLE'
  // A book or a portfolio.
  | 'ESTIMATED_HISTORY';

/** A warning as data. */
export interface Notice {
  /** Stable, where the message may be reworded. */
  code: NoticeCode;
  /** The names of the series, positions, columns or methods that it concerns. Empty if it concerns the whole result. */
  about: string[];
  message: string;
  /** What its sentence opens with, before a colon, where the message does not name its subject. */
  label?: string;
}

/** A result's warnings: as sentences, and in the same order as data. Only a value made by hand lacks the data. */
export interface Warned {
  warnings: string[];
  notices?: Notice[];
}

export const notice = (code: NoticeCode, message: string, about: string[] = []): Notice => ({
  code,
  about,
  message,
});

const sentenceOf = ({ label, message }: Notice): string =>
  label === undefined ? message : `${label}: ${message}`;

/** The same warnings, said of `name`. */
export const labelled = (notices: readonly Notice[], name: string, label = name): Notice[] =>
  notices.map((each) => ({
    ...each,
    about: [name, ...each.about],
    label: each.label === undefined ? label : `${label}: ${each.label}`,
  }));

/** The two fields of a result. Each sentence is stated once. */
export function warn(notices: readonly Notice[]): Required<Warned> {
  const distinct = new Map(notices.map((each) => [sentenceOf(each), each]));
  return { warnings: [...distinct.keys()], notices: [...distinct.values()] };
}

/** A result's warnings as data. A sentence that came without any has the code `OTHER`. */
export function noticesOf(
  result: { warnings?: readonly string[]; notices?: readonly Notice[] } | null | undefined,
): Notice[] {
  const { warnings, notices } = result ?? {};
  if (!(warnings instanceof Array)) return [];
  const known = new Map((notices instanceof Array ? notices : []).map((each) => [sentenceOf(each), each]));
  return warnings.map(
    (sentence: unknown) => known.get(String(sentence)) ?? notice('OTHER', String(sentence)),
  );
}
