// The backtesting rules of the Basel market-risk standard, chapter MAR32. docs/verdicts.md cites them.
import { groups, max } from 'd3-array';
import { type TrafficLight, zoneOf } from './coverage.js';
import type { CheckedRecord } from './record.js';

export const BASEL_DAYS = 250;
/** Capital multipliers by the count of breaches at 99%, from 0 to 10 or more: MAR32.9's, then the 1996 framework's. */
const MULTIPLIERS = [1.5, 1.5, 1.5, 1.5, 1.5, 1.7, 1.76, 1.83, 1.88, 1.92, 2];
const MULTIPLIERS_OF_1996 = [3, 3, 3, 3, 3, 3.4, 3.5, 3.65, 3.75, 3.85, 4];
/** By level, the most breaches that a trading desk may have in 250 days (MAR32.19). */
const DESK_LIMITS: Partial<Record<number, number>> = { 0.99: 12, 0.975: 30 };

/** The count of breaches in the last 250 days, which holds from `day` until the next step. */
export interface BaselStep {
  /** The first day with this count, as an index into the returns. */
  day: number;
  exceedances: number;
  zone: TrafficLight['zone'];
  /** The multiplier of the capital charge. Null unless the level is 0.99. */
  multiplier: number | null;
}

export interface BaselRecord extends Omit<BaselStep, 'day'> {
  /** The multiplier under the framework of 1996, whose scale starts at 3. */
  multiplierOf1996: number | null;
  /** A desk with more breaches than this limit in 250 days may no longer use its internal model. */
  deskLimit: number;
  passesDeskRule: boolean;
  /** The highest count of breaches in any 250 consecutive days of the record. */
  mostExceedances: number;
  daysOverDeskLimit: number;
  daysInZone: Record<TrafficLight['zone'], number>;
  /** Each change of the count, from the 250th day on. */
  history: BaselStep[];
}

/**
 * Applies the Basel rules. Returns null unless the record has at least 250 days and a level that the standard tests.
 * `dayOf` maps a day of the record to its index in the returns.
 */
export function applyBaselRules(
  { breaches, losses, level }: CheckedRecord,
  dayOf: (t: number) => number,
): BaselRecord | null {
  const deskLimit = DESK_LIMITS[level];
  const n = losses.length;
  if (deskLimit === undefined || n < BASEL_DAYS) return null;
  const lookUp = (table: number[], count: number): number | null =>
    level === 0.99 ? table[Math.min(count, table.length - 1)] : null;
  // A breach enters the count on its day, and leaves it 250 days later.
  const changes = [
    [0, 0],
    ...breaches.flatMap((t) => [
      [t, 1],
      [t + BASEL_DAYS, -1],
    ]),
  ]
    .filter(([t]) => t < n)
    .sort(([a], [b]) => a - b);
  const history: BaselStep[] = [];
  const daysInZone = { green: 0, yellow: 0, red: 0 };
  let [exceedances, daysOverDeskLimit] = [0, 0];
  const byDay = groups(changes, ([t]) => Math.max(t, BASEL_DAYS - 1));
  byDay.forEach(([t, today], i) => {
    for (const [, change] of today) exceedances += change;
    const { zone } = zoneOf({ x: exceedances, n: BASEL_DAYS, p: 1 - level });
    const days = (byDay.at(i + 1)?.[0] ?? n) - t;
    daysInZone[zone] += days;
    if (exceedances > deskLimit) daysOverDeskLimit += days;
    if (exceedances !== history.at(-1)?.exceedances)
      history.push({ day: dayOf(t), exceedances, zone, multiplier: lookUp(MULTIPLIERS, exceedances) });
  });
  const { zone, multiplier } = history[history.length - 1];
  return {
    exceedances,
    zone,
    multiplier,
    multiplierOf1996: lookUp(MULTIPLIERS_OF_1996, exceedances),
    deskLimit,
    passesDeskRule: exceedances <= deskLimit,
    mostExceedances: max(history, (step) => step.exceedances) ?? 0,
    daysOverDeskLimit,
    daysInZone,
    history,
  };
}
