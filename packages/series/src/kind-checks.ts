// Whether a series is the kind of input that it was said to be.
import { autocorrelation, type Notice, type Remedy, RiskError } from '@tailrisk/core-stats';
import { bySetting, isConstant, notice, quote } from '@tailrisk/core-stats/checks';
import { looksLikePrices } from '@tailrisk/core-stats/internal';
import {
  hasOnlyPlaceholders,
  movesByHeight,
  roughness,
  spacingOf,
  usualSize,
  WILD_MOVE,
} from './behaviour.js';
import {
  adviseKind,
  fittingKinds,
  isChangeInput,
  isMoney,
  isNamedPnl,
  type Labelled,
  LARGEST_PERCENT,
  nearsZero,
} from './kinds.js';
import { locate } from './locate.js';
import { DATE_RANGE } from './options.js';
import type { SeriesReading } from './types.js';
import { typical } from './typical.js';

/** Fewer rows than this are too few to judge how a series behaves. */
const MIN_ROWS = 30;
/** Thresholds of `roughness`, which match lag-one autocorrelations of about 0.95, 0.7 and 0.3. */
const [WANDERS, LINGERS, JUMPS_ABOUT] = [0.3, 0.75, 1.2];
/** No asset's usual return is this large, even over a year. */
const IMPOSSIBLE_PERCENT = 35;

const percentOf = ({ input }: Labelled, value: number): number =>
  input.startsWith('percent') ? value : 100 * value;
const rounded = (value: number): number => Number(value.toPrecision(2));
const roughnessOf = ({ values }: Labelled): number => (values.length < MIN_ROWS ? NaN : roughness(values));

function wrongKind(series: Labelled, problem: string, remedy = adviseKind(series), row = -1): RiskError {
  return new RiskError('WRONG_INPUT_KIND', `${quote(series.name)} ${problem}`, {
    line: series.lines?.[row],
    remedy,
  });
}

function refuseGainsAsPrices(series: Labelled, minLength: number): void {
  const { values } = series;
  let negatives = 0;
  for (let i = 0; i < values.length; i++) negatives += Number(values[i] < 0);
  if (values.length < minLength || negatives <= values.length / 5 || isConstant(values)) return;
  if (autocorrelation(values, { lags: 1 })[1] >= 0.5 || !(roughness(values) > 1)) return;
  if (hasOnlyPlaceholders(series)) return;
  const first = values.findIndex((value) => value < 0);
  const guess = fittingKinds(series).length > 1 ? 'returns or a P&L' : 'a P&L';
  const problem = `looks like ${guess}, not prices: many values are negative, the first on ${locate(series, first)}.`;
  throw wrongKind(series, problem, undefined, first);
}

function checkReturns(series: Labelled): void {
  const { input, values, unit, times } = series;
  const wanders = roughnessOf(series) < WANDERS;
  if (unit === '%' && !input.startsWith('percent'))
    throw wrongKind(
      series,
      'has percent signs.',
      wanders ? undefined : bySetting('Use', 'input', `percent-${input}`),
    );
  const size = percentOf(series, usualSize(values));
  if (looksLikePrices(values) && size > 5)
    throw wrongKind(
      series,
      'looks like prices or levels, not returns: all are positive and each is close to the last.',
    );
  // A deposit's returns also stay close to the last value, but they are far below 0.1% a day.
  if (wanders && times && spacingOf(series) <= 4 && size > 0.1)
    throw wrongKind(series, 'looks like levels, not returns: each is close to the last.');
  if (values.length >= 10 && size > IMPOSSIBLE_PERCENT)
    throw wrongKind(
      series,
      `cannot be ${input.replaceAll('-', ' ')}: a typical one would be ${rounded(size)}%.`,
    );
  if (unit && unit !== '%') throw wrongKind(series, `is in ${unit}, so it is not returns.`);
}

/** Refuses a series whose values cannot be the stated kind of input. It runs when the series is read. */
export function checkLooksLikeInput(series: Labelled): void {
  if (series.input === 'prices') refuseGainsAsPrices(series, MIN_ROWS);
  else if (!isChangeInput(series.input)) checkReturns(series);
  else if (series.input === 'changes' && roughnessOf(series) < WANDERS)
    throw wrongKind(series, 'looks like levels or a running total, not changes: each is close to the last.');
}

/** Refuses prices or simple returns that have no logarithm. */
export function checkHasReturns(series: Labelled & Partial<Pick<SeriesReading, 'skipped'>>): void {
  const { name, input, values, skipped = [] } = series;
  if (input.includes('log')) return;
  const i = values.findIndex((value) => (input === 'prices' ? value <= 0 : percentOf(series, value) <= -100));
  if (i < 0) {
    if (skipped.some(({ reason }) => reason === 'non-positive') && movesByHeight(series).low > 2 * WILD_MOVE)
      throw wrongKind(
        series,
        'really does reach zero, so the values that were skipped are part of it, and the returns of the rest mean nothing.',
        bySetting(
          'Keep them, and its own units, with',
          'input',
          roughness(values) > 1 ? 'changes' : 'levels',
        ),
      );
    return;
  }
  if (input === 'prices') refuseGainsAsPrices(series, 5);
  const fault =
    input === 'prices'
      ? `a price of ${values[i]}`
      : `a return of ${values[i]}, a loss of everything or more,`;
  throw new RiskError(
    'INVALID_PRICE',
    `${quote(name)} has ${fault} on ${locate(series, i)}, so no return can be taken.`,
    { index: i, line: series.lines?.[i], remedy: adviseOnRuin(series) },
  );
}

function adviseOnRuin(series: Labelled): Remedy {
  const { input, values } = series;
  if (input === 'prices')
    return !isNamedPnl(series) && hasOnlyPlaceholders(series)
      ? bySetting('It seems to stand for no price; leave such rows out with', 'skipNonPositive', true)
      : adviseKind(series);
  // If the other values are returns of an ordinary size, this one row is wrong and the kind of input is right.
  const others = values.filter((value) => percentOf(series, value) > -100);
  const isOneOff = others.length > 0 && fittingKinds({ ...series, values: others }).includes(input);
  if (isOneOff) return { advice: 'Correct it, or leave it out with', settings: DATE_RANGE };
  return values.length < 5 && input === 'returns'
    ? bySetting('If the values are in percent, use', 'input', 'percent-returns')
    : adviseKind(series);
}

/** A doubt given as a plain string gets the code `DOUBTFUL_KIND`. */
type Doubt = Notice | string | undefined;

function doubtPrices(series: Labelled): Doubt {
  const { name, values, column = name, unit, unskipped } = series;
  const i = values.findIndex((value) => value <= 0);
  if (i >= 0)
    return notice(
      'NON_POSITIVE_PRICE',
      `The price is ${values[i]} on ${locate(series, i)}; no return can be taken across it.`,
    );
  if (unskipped && !hasOnlyPlaceholders({ ...series, values: unskipped }))
    return notice(
      'NON_POSITIVE_PRICE',
      `The skipped values of zero or below seem real, and the risk without them is wrong. To keep them, use --input ${unskipped.length >= MIN_ROWS && roughness(unskipped) > 1 ? 'changes' : 'levels'}.`,
    );
  if (nearsZero(series))
    return roughness(values) > 1
      ? 'The values jump about by much of their own size, as no price does. If they are a P&L, use --input changes.'
      : 'The values come so near zero that small moves are huge returns. If they are a yield, a spread or a running total, use --input levels.';
  if (isNamedPnl(series))
    return `The column is named like a P&L, which has no returns. If it is one, use --input ${roughness(values) > 1 ? 'changes' : 'levels'}.`;
  // A bond's price may be written as a percentage too, but is then near 100.
  const isRate = unit === '%' ? usualSize(values) < 30 : /(?<!high.?)yield|spread/i.test(column);
  return isRate && roughnessOf(series) < 1
    ? 'This seems to be a yield or a spread, whose risk is not that of a price. If so, use --input levels.'
    : undefined;
}

function doubtReturns(series: Labelled): Doubt {
  const { input, values } = series;
  if (roughnessOf(series) < WANDERS)
    return 'Each value is close to the last, as returns seldom are. If they are a yield or a spread, use --input levels.';
  if (isMoney(series)) return 'The column is named like a P&L. If it is money, use --input changes.';
  const size = percentOf(
    series,
    typical(values.length, (i) => Math.abs(values[i])),
  );
  const isPercent = input.startsWith('percent');
  if (!(size > (isPercent ? LARGEST_PERCENT : 15) || (isPercent && size > 0 && size < 0.02)))
    return undefined;
  const other = isPercent ? input.slice('percent-'.length) : `percent-${input}`;
  const fits = fittingKinds(series).some((kind) => kind === other);
  const guess = fits ? `${isPercent ? 'fractions' : 'in percent'}, or a P&L` : 'a P&L';
  const message = `A typical return is ${rounded(size)}%. If the values are ${guess}, use ${fits ? `--input ${other} or ` : ''}--input changes.`;
  return fits && !isPercent ? notice('LOOKS_LIKE_PERCENT', message) : message;
}

function doubtLevels(series: Labelled): Doubt {
  const { values } = series;
  const i = values.findIndex((value) => value <= 0);
  if (i >= 0 && values.length >= MIN_ROWS && hasOnlyPlaceholders(series))
    return notice(
      'MISSING_VALUES',
      `The level leaps to ${values[i]} on ${locate(series, i)}, which counts as a move. If that stands for a missing value, empty such cells.`,
    );
  return i >= 0 && roughnessOf(series) > JUMPS_ABOUT
    ? "The values do not stay near the previous one, as levels would. If each is a day's own gain or loss, use --input changes."
    : undefined;
}

function doubtChanges(series: Labelled): Doubt {
  const { name, column = name } = series;
  if (roughnessOf(series) < LINGERS)
    return 'Each value is near the last, as changes seldom are. If they are levels or a running total, use --input levels.';
  return /loss/i.test(column) && !/profit|gain/i.test(column)
    ? notice(
        'DOUBTFUL_SIGN',
        'Positive changes count as gains. If this column writes losses as positive, its risk is that of the short side.',
      )
    : undefined;
}

/** A warning that the kind of input may be wrong, for cases where the evidence is too weak to refuse it. */
export function doubtKind(series: Labelled): Notice | undefined {
  const checks = { prices: doubtPrices, levels: doubtLevels, changes: doubtChanges };
  const doubt = (series.input in checks ? checks[series.input as keyof typeof checks] : doubtReturns)(series);
  return typeof doubt === 'string' ? notice('DOUBTFUL_KIND', doubt) : doubt;
}
