import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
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

/** Without long runs of one price, which a suspension leaves, or a spreadsheet that copies a price into empty cells. */
export function withoutFrozenRuns(factor: Factor): Factor {
  const { times, logs } = factor;
  const isKept = new Uint8Array(logs.length).fill(1);
  let [moves, pauses] = [0, 0];
  for (let start = 0, end = 1; start < logs.length; start = end++, moves++) {
    while (logs[end] === logs[start]) end++;
    if (end - start <= MIN_FROZEN) pauses += end - start - 1;
    // The real price is the run's first, unless it was copied back from a listing.
    else if (start === 0) isKept.fill(0, 0, end - 1);
    else isKept.fill(0, start + 1, end);
  }
  if (
    factor.isRate ||
    moves <= MIN_FROZEN ||
    pauses > MAX_SHARE_STILL * (moves + pauses) ||
    !isKept.includes(0)
  )
    return factor;
  return { ...factor, times: times.filter((_, t) => isKept[t]), logs: logs.filter((_, t) => isKept[t]) };
}
