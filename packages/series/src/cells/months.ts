import { fold } from './cell.js';

/** English, Polish (both cases), German, French and Spanish. */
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

const known = new Map<string, number>();

/** The month (from 1) that a name or an abbreviation of three or more letters stands for; otherwise 0. */
export function monthOf(word: string): number {
  let month = known.get(word);
  if (month === undefined) {
    const start = fold(word);
    const matches = NAMES.flatMap((names, i) =>
      names.split(' ').some((name) => name.startsWith(start)) ? [i + 1] : [],
    );
    month = start.length >= 3 && matches.length === 1 ? matches[0] : 0;
    if (known.size < 1000) known.set(word, month);
  }
  return month;
}
