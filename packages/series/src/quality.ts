// What can make a correctly read series a bad basis for a risk figure.
import { autocorrelation, RiskError } from '@tailrisk/core-stats';
import { bySetting, isConstant, looksLikePrices, quote, RETURN_UNITS } from '@tailrisk/core-stats/internal';
import { warnAboutJumps } from './jumps.js';
import { locate } from './locate.js';
import { DAY } from './time.js';
import type { Series } from './types.js';
import { typical } from './typical.js';

const STALE_RUN = 10;
/** The longest ordinary closure, Golden Week or Lunar New Year with its weekends, is under two weeks. */
const LONG_GAP = 14 * DAY;

export function looksLikeReturns(values: Float64Array, minLength: number): boolean {
  let negatives = 0;
  for (let i = 0; i < values.length; i++) negatives += Number(values[i] < 0);
  return (
    values.length >= minLength &&
    negatives > values.length / 5 &&
    !isConstant(values) &&
    autocorrelation(values, { lags: 1 })[1] < 0.5
  );
}

export function refuseReturnsAsPrices(series: Series): never {
  const first = series.values.findIndex((value) => value < 0);
  throw new RiskError(
    'WRONG_INPUT_KIND',
    `${quote(series.name)} looks like returns, not prices: many values are negative, the first on ${locate(series, first)}.`,
    {
      line: series.lines?.[first],
      remedy: bySetting('Say which kind (plain returns have 0.01 for 1%) with', 'input', ...RETURN_UNITS),
    },
  );
}

export function checkLooksLikeInput(series: Series, hasPercentSigns: boolean): void {
  const { input, values, name } = series;
  if (input === 'prices' && looksLikeReturns(values, 30)) refuseReturnsAsPrices(series);
  if (input === 'prices') return;
  if (hasPercentSigns && !input.startsWith('percent')) {
    throw new RiskError('WRONG_INPUT_KIND', `${quote(name)} has percent signs.`, {
      remedy: bySetting('Use', 'input', `percent-${input}`),
    });
  }
  if (
    looksLikePrices(values) &&
    typical(values.length, (i) => values[i]) > (input.startsWith('percent') ? 5 : 0.05)
  ) {
    throw new RiskError(
      'WRONG_INPUT_KIND',
      `${quote(name)} looks like prices, not returns: all are positive and each is close to the last.`,
      { remedy: bySetting('Use', 'input', 'prices') },
    );
  }
}

function warnAboutStaleRuns(series: Series): string[] {
  const { values } = series;
  let [longest, end] = [1, 0];
  for (let i = 1, run = 1; i < values.length; i++) {
    run = values[i] === values[i - 1] ? run + 1 : 1;
    if (run > longest) [longest, end] = [run, i];
  }
  if (longest < STALE_RUN) return [];
  return [`The value is stale, unchanged for ${longest} rows from ${locate(series, end - longest + 1)}.`];
}

function warnAboutSpacing(series: Series, times: Float64Array): string[] {
  const warnings = [];
  const usual = typical(times.length - 1, (i) => times[i + 1] - times[i]);
  const isDaily = usual >= DAY && usual <= 4 * DAY;
  if (!isDaily) {
    const spacing =
      usual < DAY
        ? 'intraday'
        : usual <= 10 * DAY
          ? 'weekly'
          : usual <= 45 * DAY
            ? 'monthly'
            : 'quarterly or sparser';
    warnings.push(`The data is ${spacing}, not daily: every "day" in the results is one row.`);
  }
  const limit = Math.max(LONG_GAP, 3.5 * usual);
  let [gaps, longest] = [0, 1];
  for (let i = 1; i < times.length; i++) {
    gaps += Number(times[i] - times[i - 1] > limit);
    if (times[i] - times[i - 1] > times[longest] - times[longest - 1]) longest = i;
  }
  if (gaps > 0) {
    const days = Math.round((times[longest] - times[longest - 1]) / DAY);
    warnings.push(
      `There is a gap of ${days} days before ${locate(series, longest)}${gaps > 1 ? `, the longest of ${gaps}` : ''}. One return spans it.`,
    );
  }
  return warnings;
}

function warnAboutUnits(series: Series): string[] {
  const { input, values } = series;
  if (input === 'prices') {
    const i = values.findIndex((value) => value <= 0);
    return i < 0
      ? []
      : [`The price is ${values[i]} on ${locate(series, i)}; no return can be taken across it.`];
  }
  const size = typical(values.length, (i) => Math.abs(values[i]));
  if (!input.startsWith('percent') && size > 0.15)
    return [
      `A typical return is ${Math.round(100 * size)}%. If the values are in percent, use --input percent-${input}.`,
    ];
  if (input.startsWith('percent') && size > 0 && size < 0.02)
    return [
      `A typical return is ${size.toPrecision(1)}%. If the values are fractions, use --input ${input.slice('percent-'.length)}.`,
    ];
  return [];
}

export function warnAboutSeries(series: Series): string[] {
  if (series.values.length < 2) return [];
  return [
    ...warnAboutUnits(series),
    ...(series.input === 'prices' ? warnAboutJumps(series) : []),
    ...warnAboutStaleRuns(series),
    ...(series.times ? warnAboutSpacing(series, series.times) : []),
  ];
}
