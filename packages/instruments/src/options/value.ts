import {
  checkOptions,
  checkSameLength,
  invalidArgument,
  isArrayLike,
  toSample,
} from '@tailrisk/core-stats/checks';
import { Black } from '../engine/black.js';
import { type Lane, type Lanes, withLanes } from '../engine/lanes.js';
import { checkKind, MAX_VOLATILITY, type OptionInputs } from './terms.js';

type Figures = number | ArrayLike<number>;

const PRICE = [1e-100, 1e100, 'above 0'] as const;
const RATE = [-1, 1, 'a fraction from -1 to 1, such as 0.05'] as const;
const LIMITS = {
  spot: PRICE,
  strike: PRICE,
  years: [0, 100, 'from 0 to 100'],
  volatility: [0, MAX_VOLATILITY, `a fraction from 0 to ${MAX_VOLATILITY}, such as 0.2`],
  rate: RATE,
  payout: RATE,
} as const;
const NAMES = /* @__PURE__ */ Object.keys(LIMITS) as (keyof typeof LIMITS)[];

type Name = keyof typeof LIMITS;

function checkFigure(figure: number, name: Name, index = ''): number {
  const [min, max, expected] = LIMITS[name];
  if (typeof figure === 'number' && figure >= min && figure <= max) return figure;
  throw invalidArgument(name + index, expected, figure);
}

/** Checks a single number at once. An array's limits are checked later in the kernel, which is several times faster. */
const toInput = (figures: Figures, name: Name): number | Float64Array =>
  figures instanceof Float64Array
    ? figures
    : isArrayLike(figures)
      ? toSample(figures, name, 0)
      : checkFigure(figures, name);

function loadChecked(lanes: Lanes, input: number | Float64Array, name: Name, first: number): Lane {
  const lane = lanes.load(input, first);
  if (
    typeof input !== 'number' &&
    !lanes.call.isWithin(lanes.spread(lane), lanes.count, LIMITS[name][0], LIMITS[name][1])
  )
    input.forEach((figure, i) => checkFigure(figure, name, `[${i}]`));
  return lane;
}

/**
 * Many options in one call: any of the figures may be an array. European ones are valued by Black, Scholes and Merton's
 * formula, and American ones by finite differences. `out` is written to, if it is given.
 * @example optionValues({ type: 'put', spot: [90, 100, 110], strike: 100, years: 0.5, volatility: 0.2 });
 */
export function optionValues(options: OptionInputs<Figures>, out?: Float64Array): Float64Array {
  const kind = checkKind(checkOptions(options, ['type', 'style', ...NAMES]));
  const given = { ...options, rate: options.rate ?? 0, payout: options.payout ?? 0 };
  const inputs = NAMES.map((name) => toInput(given[name], name));
  const arrays = inputs.flatMap((each, i) => (typeof each === 'number' ? [] : [[NAMES[i], each] as const]));
  if (arrays.length > 0) checkSameLength(Object.fromEntries(arrays));
  const count = arrays.at(0)?.[1].length ?? 1;
  const values = out ?? new Float64Array(count);
  if (!(values instanceof Float64Array) || values.length !== count)
    throw invalidArgument('out', `a Float64Array of ${count} values`, out);
  withLanes(values.length, (lanes) => {
    lanes.inChunks(values.length, (first) => {
      const [spot, strike, years, volatility, rate, payout] = inputs.map((each, i) =>
        loadChecked(lanes, each, NAMES[i], first),
      );
      // The kernel takes one strike for all options. If the strikes differ, each price is divided by its own strike.
      const [unit, common] = typeof strike === 'number' ? [1, strike] : [strike, 1];
      const price = lanes.over(spot, unit);
      const black = new Black(
        lanes,
        price,
        lanes.log(price),
        lanes.times(rate, years),
        lanes.times(payout, years),
      );
      const value = black.value(
        { ...kind, strike: common },
        lanes.times(volatility, lanes.sqrt(years)),
        false,
      );
      values.set(lanes.read(lanes.times(value, unit)), first);
    });
  });
  return values;
}

/**
 * What one option is worth.
 * @example optionValue({ type: 'call', spot: 100, strike: 105, years: 0.25, volatility: 0.2, rate: 0.04 });
 */
export function optionValue(option: OptionInputs): number {
  const values = optionValues(option);
  const list = NAMES.find((name) => isArrayLike(option[name]));
  if (list) throw invalidArgument(list, 'a number, or else use optionValues', option[list]);
  return values[0];
}
