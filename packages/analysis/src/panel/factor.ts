import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/internal';
import { type Series, toReturns } from '@tailrisk/series';
import { startOfDay } from '@tailrisk/series/internal';

/** Something whose price moves: an asset in its own currency, or a currency in the base. */
export interface Factor {
  name: string;
  times: Float64Array;
  /** The logarithm of its price. */
  logs: Float64Array;
  isRate: boolean;
}

/** An amount of money that moves with an asset, a currency, both or neither. */
export interface Exposure {
  name: string;
  value: number;
  asset: Factor | null;
  rate: Factor | null;
}

export const lastTime = ({ times }: Pick<Factor, 'times'>): number => times[times.length - 1];

export const factorsOf = (exposures: Exposure[]): Factor[] => [
  ...new Set([
    ...exposures.flatMap(({ asset }) => asset ?? []),
    ...exposures.flatMap(({ rate }) => rate ?? []),
  ]),
];

export function toFactor(series: Series): Factor {
  const { name, input, values } = series;
  if (!series.times) throw new RiskError('INVALID_DATE', `${quote(name)} has no dates, and this needs them.`);
  // One positive price is enough to value a holding. Anything else is checked as returns are.
  const returns =
    values.length === 1 && values[0] > 0 && input === 'prices'
      ? []
      : toReturns({ ...series, ranges: undefined }, { units: 'log-returns' }).returns;
  let total = 0;
  const logs =
    input === 'prices'
      ? Float64Array.from(values, Math.log)
      : Float64Array.from(returns, (value) => (total += value));
  // Markets stamp their closes with different hours.
  const days = Float64Array.from(series.times, startOfDay);
  const isDaily = days.every((day, i) => day !== days[i - 1]);
  return { name, times: isDaily ? days : Float64Array.from(series.times), logs, isRate: false };
}

/** Every time that any of them has, in order. */
export function mergeTimes(factors: Pick<Factor, 'times'>[]): Float64Array {
  const all = new Set<number>();
  for (const { times } of factors) for (const time of times) all.add(time);
  return Float64Array.from(all).sort();
}

/** A shorter run of one price may be chance. */
const MIN_FROZEN = 10;
const MAX_SHARE_STILL = 0.3;

/** Without a long run of one price at either end, as a spreadsheet leaves where it has copied a price into empty cells. */
export function withoutFrozenEnds(factor: Factor): Factor {
  const { times, logs } = factor;
  let [first, last] = [0, logs.length - 1];
  while (last > 0 && logs[last - 1] === logs[last]) last--;
  while (first < last && logs[first + 1] === logs[first]) first++;
  const still = logs.subarray(first, last).filter((value, i) => value === logs[first + i + 1]).length;
  if (last - first < MIN_FROZEN || still > MAX_SHARE_STILL * (last - first)) return factor;
  const [from, to] = [
    first < MIN_FROZEN ? 0 : first,
    logs.length - 1 - last < MIN_FROZEN ? logs.length : last + 1,
  ];
  return to - from === logs.length
    ? factor
    : { ...factor, times: times.subarray(from, to), logs: logs.subarray(from, to) };
}
