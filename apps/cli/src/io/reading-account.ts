import { describeReading, formatTimes, type SeriesReading } from '@tailrisk/series';

/** Up to this many series get a line each. */
const LISTED = 3;

const ABOUT_LINES = 'notes on single lines, which "tailrisk read" shows';

const between = (ends: unknown[]): string => [...new Set(ends)].join(' to ');
const widen = (ends: number[], low: number, high: number): number[] => [
  Math.min(low, ...ends),
  Math.max(high, ...ends),
];

function addTo(counts: Map<string, number>, key: string, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

/** Collects how any number of series were read, for the notes. It keeps none of the series' values. */
export class ReadingAccount {
  readonly #listed: { name: string; text: string }[] = [];
  #count = 0;
  #lengths: number[] = [];
  #dates: number[] = [];
  readonly #kinds = new Set<string>();
  readonly #notes = new Map<string, number>();
  readonly #skipped = new Map<string, number>();

  add(reading: SeriesReading): void {
    const { name, input, times, values, notes, skipped } = reading;
    if (++this.#count <= LISTED) this.#listed.push({ name, text: describeReading(reading) });
    this.#lengths = widen(this.#lengths, values.length, values.length);
    if (times) this.#dates = widen(this.#dates, times[0], times[times.length - 1]);
    this.#kinds.add(input.replaceAll('-', ' '));
    for (const note of notes) addTo(this.#notes, /\bline \d/.test(note) ? ABOUT_LINES : note, 1);
    for (const { reason, count } of skipped) addTo(this.#skipped, reason.replaceAll('-', ' '), count);
  }

  /** A line for each of a few series, or one line for many. */
  describe(): string[] {
    const count = this.#count;
    if (count <= LISTED) return this.#listed.map(({ name, text }) => (count > 1 ? `${name}: ${text}` : text));
    const dates = this.#dates.length > 0 ? `, ${between(formatTimes(this.#dates))}` : '';
    const what = `Read ${count} series of ${between(this.#lengths)} ${[...this.#kinds].join(' or ')}${dates}`;
    const notes = [...this.#notes].map(([note, times]) => (times < count ? `${note} (in ${times})` : note));
    const skipped = [...this.#skipped].map(([reason, rows]) => `${rows} ${reason}`).join(', ');
    return [`${[what, ...notes].join('; ')}.${skipped && ` Rows skipped, over all series: ${skipped}.`}`];
  }
}
