import { chooseHeadline, type ForecastAnalysis } from '@tailrisk/analysis';
import {
  explainAbsence,
  FORECASTS_FORMAT,
  inPeriod,
  LEADING_METHOD,
  PERIOD_FORECASTS_FORMAT,
} from '@tailrisk/analysis/internal';
import { periodsOf } from '@tailrisk/backtest/internal';
import type { RollingForecast } from '@tailrisk/backtest';
import { checkResult } from '@tailrisk/core-stats/checks';
import { formatTimes, type Returns } from '@tailrisk/series';
import { count } from '../wording/figures.js';
import { figureOf } from '../wording/forecast.js';
import { unitsOf } from '../wording/units.js';
import { verdictOf } from './record-tables.js';
import { atLevel, type Field, formatCell, formatLevel, type Table, tabulate } from './table.js';

/**
 * Each method's next forecast and its record, with `auto` first. Given the position's `value`, it
 * adds amounts of money.
 */
export function forecastTable(analysis: ForecastAnalysis, level: number, value?: number): Table {
  const { next, backtest, horizon, side, input, period } = checkResult(
    analysis,
    'analysis',
    'analyzeForecasts',
    'next',
  );
  const { column } = unitsOf(analysis);
  const results = atLevel(backtest.data?.results ?? [], level);
  const rows = atLevel(next.data ?? [], level).map((row) => ({
    ...row,
    record: results.find(({ method }) => method === row.method),
  }));
  rows.sort((a, b) => Number(b.method === LEADING_METHOD) - Number(a.method === LEADING_METHOD));
  const showsMoney = value !== undefined && input !== 'changes';
  const unit = input ? ', money' : '';
  const headline = chooseHeadline(analysis, level);
  const judged = rows.flatMap(({ record }) => record?.observations ?? []);
  const notes = [
    headline?.explanation ?? explainAbsence(analysis),
    horizon > 1 &&
      backtest.data &&
      inPeriod(`The record is of ${count(backtest.data.forecasts)} periods of ${horizon} days.`, period),
    backtest.data &&
      judged[0] > backtest.data.forecasts &&
      `${rows[0].method} has a longer record, since it needs less history to start.`,
  ];
  const verdictOn = (row: (typeof rows)[number]): string =>
    !row.plausible
      ? 'implausible figure'
      : headline?.doubt
        ? 'in doubt'
        : row.record
          ? verdictOf(row.record)
          : 'not tested';
  return tabulate(
    `${inPeriod(horizon === 1 ? 'Next day' : `Next ${horizon} days`, period)} at ${formatLevel(level)}, ${side}`,
    rows,
    [
      ['Method', undefined, (row) => row.method],
      [...column('VaR', 3), (row) => figureOf({ ...row, input }, 'valueAtRisk', showsMoney)],
      [...column('ES', 3), (row) => figureOf({ ...row, input }, 'expectedShortfall', showsMoney)],
      showsMoney && [`VaR${unit}`, 'money', (row) => row.money && row.money.valueAtRisk * value],
      showsMoney && [`ES${unit}`, 'money', (row) => row.money && row.money.expectedShortfall * value],
      ['Breaches', 0, (row) => row.record?.exceedances],
      ['Expected', 1, (row) => row.record?.expectedExceedances],
      ['Verdict', undefined, verdictOn],
    ],
    notes.filter(Boolean).join(' '),
  );
}

/** The table of each method's intervals. Empty unless at least two methods have an interval. */
export function intervalTables(analysis: ForecastAnalysis, level: number): Table[] {
  checkResult(analysis, 'analysis', 'analyzeForecasts', 'next');
  const { column, format } = unitsOf(analysis);
  const rows = atLevel(analysis.next.data ?? [], level).flatMap((row) =>
    row.interval ? { ...row, of: row.interval } : [],
  );
  if (rows.length < 2) return [];
  return [
    tabulate(
      `${formatLevel(rows[0].of.coverage)} intervals at ${formatLevel(level)}`,
      rows,
      [
        ['Method', undefined, (row) => row.method],
        [...column('VaR', 3), (row) => row.valueAtRisk],
        ['From', format(3), (row) => row.of.valueAtRisk.lower],
        ['To', format(3), (row) => row.of.valueAtRisk.upper],
        [...column('ES', 3), (row) => row.expectedShortfall],
        ['From', format(3), (row) => row.of.expectedShortfall.lower],
        ['To', format(3), (row) => row.of.expectedShortfall.upper],
      ],
      "Intervals cover the error of estimating each method's parameters, not that of choosing the method.",
    ),
  ];
}

/**
 * Every past forecast with its return. Each row is a day, or a period dated by its last day. `position` is 1 for
 * long and -1 for short. If `rolling[0]` has its own `outcomes`, they are shown instead of the series' returns.
 */
export function dailyForecastsTable(
  series: Returns,
  rolling: (RollingForecast & { outcomes?: Float64Array })[],
): Table {
  checkResult(series, 'series', 'toReturns', 'returns');
  const [{ horizon, outcomes }] = rolling;
  const { times, returns } = periodsOf(series, rolling[0]);
  const dates = times && formatTimes(times);
  const daily = (label: string, values: Float64Array): Field<number> => [label, 4, (i) => values[i]];
  const forecasts = rolling.flatMap(({ method, level, valueAtRisk, expectedShortfall, volatility }, i) => [
    ...(volatility && rolling[i - 1]?.method !== method ? [daily(`${method} volatility`, volatility)] : []),
    daily(`${method} var ${level}`, valueAtRisk),
    daily(`${method} es ${level}`, expectedShortfall),
  ]);
  return tabulate(
    'Daily forecasts',
    [...rolling[0].valueAtRisk.keys()],
    [
      ['date', undefined, (i) => dates?.[i]],
      ['ticker', undefined, () => series.name],
      daily('return', outcomes ?? returns),
      ...forecasts,
      horizon > 1 && ['horizon', 0, () => horizon],
      ['position', 0, () => (rolling[0].side === 'long' ? 1 : -1)],
      ['format', 0, () => (horizon > 1 ? PERIOD_FORECASTS_FORMAT : FORECASTS_FORMAT)],
    ],
  );
}

/** Writes a probability in percent. Below 0.01%, simulated paths cannot tell a probability from zero. */
const writeChance = (probability: number): string =>
  probability < 1e-4 ? 'under 0.01%' : `${Number((100 * probability).toPrecision(3))}%`;

/**
 * The chance of each loss, by method. Empty unless the analysis was given `losses`. With a
 * `value`, losses are in money.
 */
export function chanceTables(analysis: ForecastAnalysis, value?: number): Table[] {
  const {
    chances = [],
    input,
    horizon,
    period = 'day',
  } = checkResult(analysis, 'analysis', 'analyzeForecasts', 'next');
  const losses = [...new Set(chances.map(({ loss }) => loss))];
  const nameLoss = (loss: number): string =>
    value === undefined
      ? input
        ? formatCell(loss, 'amount')
        : formatLevel(loss)
      : formatCell(loss * value, 'money');
  const methods = [...new Set(chances.map(({ method }) => method))].sort(
    (a, b) => Number(b === 'auto') - Number(a === 'auto'),
  );
  const chanceOf = (name: string, size: number): string =>
    writeChance(chances.find(({ method, loss }) => method === name && loss === size)?.probability ?? NaN);
  if (methods.length === 0) return [];
  return [
    tabulate(
      `The chance of losing more than this ${horizon > 1 ? `over the next ${horizon} ${period}s` : `in the next ${period}`}`,
      methods,
      [
        ['Method', undefined, (name) => name],
        ...losses.map((loss): Field<string> => [nameLoss(loss), 0, (name) => chanceOf(name, loss)]),
      ],
    ),
  ];
}
